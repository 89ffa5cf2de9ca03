/** The queue: kinds of hold, order, the waiting room, and what waiting callers are told. */
package org.openlines.queue.hold;
