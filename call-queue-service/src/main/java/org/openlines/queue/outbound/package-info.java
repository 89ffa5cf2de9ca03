/** Calls that the studio places, and the policy on whom it may dial. */
package org.openlines.queue.outbound;
