package org.openlines.dashboard.access;

import java.time.Instant;
import org.openlines.contracts.Role;
import org.openlines.security.Secrets;

/** An invitation link or an API token. Only a hash of its secret is kept. */
record Credential(String id, Kind kind, String name, Role role, String secretHash, Instant createdAt) {
    enum Kind {
        INVITATION,
        TOKEN
    }

    static String newSecret() {
        return Secrets.randomToken(32);
    }

    /** Secrets are random and long, so a fast hash is enough. Hashes are stored, so the key must not change. */
    static String hash(String secret) {
        return Secrets.sign("credential", secret);
    }

    User user() {
        return new User(id, name, role);
    }
}
