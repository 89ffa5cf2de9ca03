/** The append-only audit log. */
package org.openlines.queue.audit;
