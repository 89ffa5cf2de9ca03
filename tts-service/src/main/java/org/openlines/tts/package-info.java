/** The speech synthesis service. This package builds its beans. */
package org.openlines.tts;
