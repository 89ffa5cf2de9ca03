/** Music, sound effects and voicemail clips: their library and their playback. */
package org.openlines.router.media;
