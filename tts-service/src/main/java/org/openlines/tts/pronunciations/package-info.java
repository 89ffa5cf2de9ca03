/** The studio's pronunciation dictionary and its routes. */
package org.openlines.tts.pronunciations;
