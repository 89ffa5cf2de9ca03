package org.openlines.dashboard.access;

import java.time.Instant;
import org.openlines.contracts.Role;

/** An invitation link or an API token. Only a hash of its secret is kept. */
record Credential(String id, Kind kind, String name, Role role, String secretHash, Instant createdAt) {
    enum Kind {
        INVITATION,
        TOKEN
    }

    User user() {
        return new User(id, name, role);
    }
}
