/** Metrics, traces, and the call that a log line or a span is about. */
package org.openlines.telemetry;
