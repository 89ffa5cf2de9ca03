/** The transcription service. This package builds its beans. */
package org.openlines.transcription;
