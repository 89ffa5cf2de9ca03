/** The service's own settings. */
package org.openlines.transcription.config;
