/** The language, expected names and pace that the host sets. */
package org.openlines.transcription.settings;
