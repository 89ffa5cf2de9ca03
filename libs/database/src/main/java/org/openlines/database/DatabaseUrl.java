package org.openlines.database;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/** Reads {@code DATABASE_URL}, as {@code postgres://user:password@host:port/name} or a JDBC URL, for Quarkus. */
public final class DatabaseUrl implements ConfigSource {
    private static final String URL = "quarkus.datasource.jdbc.url";

    private final Map<String, String> properties = Settings.fromEnvironment()
            .text("DATABASE_URL")
            .map(DatabaseUrl::parse)
            .orElse(Map.of());

    static Map<String, String> parse(String text) {
        if (text.startsWith("jdbc:postgresql:")) {
            return Map.of(URL, literal(text));
        }
        String problem = "DATABASE_URL must look like postgres://user:password@host:5432/name.";
        URI url;
        try {
            url = URI.create(text);
        } catch (IllegalArgumentException e) {
            throw new Settings.Invalid(problem);
        }
        if (!text.matches("postgres(ql)?://.+") || url.getRawAuthority() == null) {
            throw new Settings.Invalid(problem);
        }
        Map<String, String> properties = new HashMap<>();
        String authority = url.getRawAuthority();
        int at = authority.lastIndexOf('@');
        String query = url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
        properties.put(URL, literal("jdbc:postgresql://" + authority.substring(at + 1) + url.getRawPath() + query));
        if (at >= 0) {
            String[] login = authority.substring(0, at).split(":", 2);
            properties.put("quarkus.datasource.username", literal(decode(login[0])));
            if (login.length == 2) {
                properties.put("quarkus.datasource.password", literal(decode(login[1])));
            }
        }
        return properties;
    }

    private static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    /** Keeps Quarkus from reading a dollar sign as the start of an expression. */
    private static String literal(String text) {
        return text.replace("$", "\\$");
    }

    @Override
    public Set<String> getPropertyNames() {
        return properties.keySet();
    }

    @Override
    public @Nullable String getValue(String name) {
        return properties.get(name);
    }

    @Override
    public String getName() {
        return "DATABASE_URL";
    }
}
