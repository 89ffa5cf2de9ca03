/** Taking callers on air, their channels, and hanging up on them. */
package org.openlines.queue.air;
