package org.openlines.dashboard.access;

import java.util.Locale;

public enum Role {
    HOST,
    PRODUCER,
    VIEWER;

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
