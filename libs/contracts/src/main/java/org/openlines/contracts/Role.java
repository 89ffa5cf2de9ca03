package org.openlines.contracts;

import java.util.Locale;

/** What a signed-in user may do. Each role may do all that the ones after it may. */
public enum Role {
    HOST,
    PRODUCER,
    VIEWER;

    /** As in JSON and in {@link Service#ROLE_HEADER}. */
    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether this role may do all that the other may. */
    public boolean includes(Role other) {
        return compareTo(other) <= 0;
    }
}
