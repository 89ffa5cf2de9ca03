/** The recorded sound of off-air calls: voicemail and agents' calls. */
package org.openlines.queue.recordings;
