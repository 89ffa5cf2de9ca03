/** Whisper inference on ONNX Runtime, from the published weights. */
package org.openlines.transcription.whisper;
