/** The lines as a whole: their settings and schedule, the list of live calls, and metrics. */
package org.openlines.queue.lines;
