/** Erasure and export of a person's data. */
package org.openlines.tts.privacy;
