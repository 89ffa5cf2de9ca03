/** Blocked callers and the do-not-call list. */
package org.openlines.queue.blocklist;
