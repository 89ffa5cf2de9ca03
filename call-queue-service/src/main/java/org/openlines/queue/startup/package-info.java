/** Opening the lines at start-up, and the JIT warm-up. */
package org.openlines.queue.startup;
