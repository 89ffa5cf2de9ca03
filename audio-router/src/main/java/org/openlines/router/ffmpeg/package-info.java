/** Running the bundled FFmpeg, and the raw PCM that it reads and writes. */
package org.openlines.router.ffmpeg;
