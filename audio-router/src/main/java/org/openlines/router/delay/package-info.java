/** The profanity delay, with Dump and the automatic bleep. */
package org.openlines.router.delay;
