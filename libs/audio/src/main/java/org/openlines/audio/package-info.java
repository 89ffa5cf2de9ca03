/** Sound as samples: codecs, resampling, filters, hold music and the playout of speech. */
package org.openlines.audio;
