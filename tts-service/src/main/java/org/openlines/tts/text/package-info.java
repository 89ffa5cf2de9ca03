/** Text normalization: pronunciations, numbers and sentence boundaries. */
package org.openlines.tts.text;
