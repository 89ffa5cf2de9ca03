package org.openlines.dashboard.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How every part of the studio is. */
public record ServerStatus(List<Part> services) {
    public enum Health {
        UP,
        DOWN
    }

    /** @param pid under the launcher only */
    public record Part(String name, Health status, @Nullable Long pid) {}
}
