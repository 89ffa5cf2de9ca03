package org.openlines.telemetry;

/** One step of a trace. Its name and attributes hold no words, names, numbers or messages of failures. */
public interface Span {
    enum Kind {
        SERVER,
        PRODUCER,
        CONSUMER
    }

    /** The focus of the work that is done within it. */
    Focus focus();

    default Span with(String attribute, String value) {
        return this;
    }

    default Span with(String attribute, long value) {
        return this;
    }

    default void end(boolean failed) {}
}
