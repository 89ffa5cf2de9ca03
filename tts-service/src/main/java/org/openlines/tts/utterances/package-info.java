/** Streamed speech: turns {@code Say} events into audio frames, in order for each leg. */
package org.openlines.tts.utterances;
