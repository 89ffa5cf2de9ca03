/** Reads live audio from Kafka and runs a transcriber for each leg. */
package org.openlines.transcription.hearing;
