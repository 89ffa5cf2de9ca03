package org.openlines.queue.call;

/** How far a caller has got with the AI screener. Each step implies those before it. */
public enum ScreeningProgress {
    NOT_STARTED,
    /** The caller was handed to the screener, or a person took them first. They are not screened again. */
    TRIED,
    SCREENER_SPOKE,
    CALLER_ANSWERED
}
