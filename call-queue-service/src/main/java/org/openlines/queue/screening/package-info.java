/** Handing waiting callers to the AI screener, and its reports. */
package org.openlines.queue.screening;
