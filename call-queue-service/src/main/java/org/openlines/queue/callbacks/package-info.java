/** Places that are kept for callers who have hung up, and dialling them back. */
package org.openlines.queue.callbacks;
