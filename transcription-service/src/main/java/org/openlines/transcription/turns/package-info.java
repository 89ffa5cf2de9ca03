/** Turn detection: when speech starts, when to transcribe it, and when a turn has ended. */
package org.openlines.transcription.turns;
