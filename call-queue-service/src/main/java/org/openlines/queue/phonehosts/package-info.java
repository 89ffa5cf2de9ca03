/** Hosts who dial in with a PIN and take callers on their own phone. */
package org.openlines.queue.phonehosts;
