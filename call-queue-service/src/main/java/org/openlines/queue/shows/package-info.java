/** The current show, past shows and their call logs. */
package org.openlines.queue.shows;
