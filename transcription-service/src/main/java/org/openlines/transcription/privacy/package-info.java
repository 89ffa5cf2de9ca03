/** Erasure and export of a person's turns, and of mentions of their name. */
package org.openlines.transcription.privacy;
