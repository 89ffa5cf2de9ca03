/** Playback of a recorded show, and its exports: MP3, stems, transcripts, chapters and notes. */
package org.openlines.router.episode;
