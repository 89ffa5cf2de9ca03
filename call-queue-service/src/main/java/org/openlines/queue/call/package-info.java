/** One call: its sealed states, its parts, and the form in which Redis keeps it. */
package org.openlines.queue.call;
