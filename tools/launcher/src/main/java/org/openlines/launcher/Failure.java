package org.openlines.launcher;

/** Ends a command. The message is all that the user sees, so it names the cause and the mend. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
