/** Who may call in from a browser, and the invitation links. */
package org.openlines.queue.callin;
