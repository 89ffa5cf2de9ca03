package org.openlines.messaging;

import org.jspecify.annotations.Nullable;

/** Something that a handler needs is down for now. A durable reader waits and gives it the same event again. */
public class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Unavailable(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
