/** Routes that list and preview voices and configure providers. */
package org.openlines.tts.voices;
