/** Callers' names for the other services, and corrections that come from a transcript. */
package org.openlines.queue.corrections;
