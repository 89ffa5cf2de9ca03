/** Recording each show to disk as a programme and tracks, with its dumps, bleeps and pauses. */
package org.openlines.router.recording;
