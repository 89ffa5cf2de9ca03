package org.openlines.models;

import org.jspecify.annotations.Nullable;

/** A model that is neither cached nor to be had. The message names the cause and the mend. */
public final class ModelUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ModelUnavailable(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
