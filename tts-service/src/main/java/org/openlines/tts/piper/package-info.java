/** The local speech engine: Piper voices on ONNX Runtime. */
package org.openlines.tts.piper;
