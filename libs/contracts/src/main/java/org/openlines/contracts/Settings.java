package org.openlines.contracts;

import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Settings by the names that operators type. A blank value is an unset one. Errors name the setting. */
public final class Settings {
    /** A setting that cannot be used. Its message says which and why, and never holds a secret. */
    public static final class Invalid extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Invalid(String message) {
            super(message);
        }
    }

    private final Map<String, String> values;

    public Settings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    public static Settings fromEnvironment() {
        return new Settings(System.getenv());
    }

    public Map<String, String> all() {
        return values;
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public String required(String name) {
        return text(name).orElseThrow(() -> new Invalid(name + " is not set."));
    }

    public int number(String name, int fallback, int min, int max) {
        Optional<String> text = text(name);
        if (text.isEmpty()) {
            return fallback;
        }
        if (text.get().matches("-?\\d{1,9}")) {
            int value = Integer.parseInt(text.get());
            if (value >= min && value <= max) {
                return value;
            }
        }
        throw new Invalid("%s is \"%s\": give a whole number from %d to %d.".formatted(name, text.get(), min, max));
    }

    public boolean flag(String name, boolean fallback) {
        return text(name)
                .map(value -> switch (value.toLowerCase(Locale.ROOT)) {
                    case "on", "true", "yes", "1" -> true;
                    case "off", "false", "no", "0" -> false;
                    default -> throw new Invalid("%s is \"%s\": give on or off.".formatted(name, value));
                })
                .orElse(fallback);
    }

    /** An http or https address, without a trailing slash. */
    public Optional<URI> url(String name) {
        return text(name).map(value -> {
            String problem = name + " is not an address: give one that starts with http:// or https://.";
            URI url;
            try {
                url = URI.create(value.replaceAll("/+$", ""));
            } catch (IllegalArgumentException e) {
                throw new Invalid(problem);
            }
            if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
                throw new Invalid(problem);
            }
            return url;
        });
    }

    /** The studio's data folder. A service keeps its files in a folder of its own in there. */
    public Path dataDir() {
        return Path.of(text("OPENLINES_DATA_DIR").orElse("data"));
    }

    /** The gateway's address as carriers see it. */
    public Optional<URI> publicUrl() {
        return url("OPENLINES_PUBLIC_URL").or(() -> url("TWILIO_WEBHOOK_BASE_URL"));
    }
}
