/** Cue and talkback: a waiting caller in a host's or producer's headset. */
package org.openlines.queue.headsets;
