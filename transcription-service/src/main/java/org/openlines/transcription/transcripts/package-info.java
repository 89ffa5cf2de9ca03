/** Stored turns: archiving, reading by role, search and corrections. */
package org.openlines.transcription.transcripts;
