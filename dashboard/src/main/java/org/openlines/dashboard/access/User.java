package org.openlines.dashboard.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Role;

/**
 * Whoever made a request. The id is that of their invitation or token.
 *
 * @param session the id that all tabs of their browser share; absent for a bearer token
 */
public record User(
        String id,
        String name,
        Role role,
        @JsonIgnore @Nullable String session) {
    /** Holds {@code OPENLINES_API_TOKEN}. */
    public static final User OWNER = new User("owner", "Host", Role.HOST);

    private static final String KEY = "openlines.user";

    public User(String id, String name, Role role) {
        this(id, name, role, null);
    }

    /** For any request under {@code /api}, which has passed the {@link AuthenticationFilter}. */
    public static User of(RoutingContext context) {
        return Objects.requireNonNull(context.get(KEY));
    }

    public static @Nullable User ifAny(RoutingContext context) {
        return context.get(KEY);
    }

    void attachTo(RoutingContext context) {
        context.put(KEY, this);
    }

    /** The leg that their browser's microphone becomes. A viewer has none. */
    public @Nullable String leg() {
        return switch (role) {
            case HOST -> id.equals(OWNER.id()) ? Legs.HOST : Legs.cohost(name);
            case PRODUCER -> Legs.producer(name);
            case VIEWER -> null;
        };
    }
}
