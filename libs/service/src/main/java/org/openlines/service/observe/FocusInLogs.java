package org.openlines.service.observe;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtLogRecord;
import org.openlines.telemetry.Focus;

/** Adds {@code call_id} and {@code trace_id} to what is logged. It runs on the thread that logs, and drops nothing. */
@LoggingFilter(name = "focus")
public final class FocusInLogs implements Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord line) {
            Focus focus = Focus.current();
            if (focus.callId() != null) {
                line.putMdc("call_id", focus.callId());
            }
            if (focus.traceId() != null) {
                line.putMdc("trace_id", focus.traceId());
            }
        }
        return true;
    }
}
