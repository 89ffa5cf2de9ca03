/** The changes of state that all features share: back to hold, the goodbye, and the end of a call. */
package org.openlines.queue.lifecycle;
