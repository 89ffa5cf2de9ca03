/** Voice activity detection (VAD) and echo detection. */
package org.openlines.transcription.detection;
