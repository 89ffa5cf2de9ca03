/** The service's own settings. */
package org.openlines.tts.config;
