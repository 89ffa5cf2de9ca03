package org.openlines.providers;

import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/**
 * One vendor or engine for a job, as it is set now.
 *
 * @param url absent for a local engine, and for a server that has not been named
 */
public record Provider(
        String id,
        String name,
        Kind kind,
        @Nullable URI url,
        String model,
        @Nullable String key,
        boolean enabled) {

    public enum Kind {
        /** Ready once it has a key. */
        VENDOR,
        /** Ready once it has an address. */
        SERVER,
        /** Always ready, and always last. */
        LOCAL
    }

    /** Turned on by {@code PREFIX_API_KEY}; {@code PREFIX_API_URL} replaces its address. */
    public static Provider vendor(String id, String name, Settings settings, String prefix, String url, String model) {
        URI address = settings.url(prefix + "_API_URL").orElse(URI.create(url));
        return new Provider(
                id,
                name,
                Kind.VENDOR,
                address,
                model,
                settings.text(prefix + "_API_KEY").orElse(null),
                true);
    }

    /** Set by {@code PREFIX_URL}, {@code PREFIX_MODEL} and {@code PREFIX_KEY}. */
    public static Provider server(String id, String name, Settings settings, String prefix, String model) {
        return new Provider(
                id,
                name,
                Kind.SERVER,
                settings.url(prefix + "_URL").orElse(null),
                settings.text(prefix + "_MODEL").orElse(model),
                settings.text(prefix + "_KEY").orElse(null),
                true);
    }

    public static Provider local(String id, String name, String model) {
        return new Provider(id, name, Kind.LOCAL, null, model, null, true);
    }

    public boolean ready() {
        return switch (kind) {
            case VENDOR -> enabled && key != null;
            case SERVER -> enabled && url != null;
            case LOCAL -> true;
        };
    }

    /** The address with a path after it. Only for a {@link #ready} provider that is not local. */
    public URI at(String path) {
        return URI.create(Objects.requireNonNull(url) + path);
    }

    /** The same, for a WebSocket. */
    public URI socketAt(String path) {
        return URI.create(at(path).toString().replaceFirst("^http", "ws"));
    }

    /** Leaves the key out. */
    @Override
    public String toString() {
        return name;
    }
}
