/** Hands events, timers and outbox entries to the features. No feature depends on it. */
package org.openlines.queue.dispatch;
