/** The people who have called or been added, and recognising them when they call. */
package org.openlines.queue.people;
