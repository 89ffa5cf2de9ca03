/** The log of calls that are over. */
package org.openlines.queue.calllog;
