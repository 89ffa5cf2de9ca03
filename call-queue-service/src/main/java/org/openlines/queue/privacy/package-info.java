/** Retention, legal holds, export and erasure. */
package org.openlines.queue.privacy;
