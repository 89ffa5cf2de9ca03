/** Offering and taking a message, and playing it later. */
package org.openlines.queue.voicemail;
