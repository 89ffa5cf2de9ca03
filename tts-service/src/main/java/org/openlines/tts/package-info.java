/** The speech synthesis service. This package builds its beans and holds its settings. */
package org.openlines.tts;
