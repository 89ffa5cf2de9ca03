/** The gateway's requests: who answers a new call, and each call's media stream. */
package org.openlines.queue.arrivals;
