package org.openlines.service.observe;

import java.util.Set;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/** Gives Quarkus {@code OPENLINES_JSON_LOGS}, read as every setting is: blank is unset, and a wrong value is named. */
public final class LogFormat implements ConfigSource {
    private static final String PROPERTY = "quarkus.log.console.json.enabled";

    private final boolean json = Settings.fromEnvironment().flag("OPENLINES_JSON_LOGS", false);

    @Override
    public Set<String> getPropertyNames() {
        return Set.of(PROPERTY);
    }

    @Override
    public @Nullable String getValue(String name) {
        return name.equals(PROPERTY) ? Boolean.toString(json) : null;
    }

    @Override
    public String getName() {
        return "log format";
    }
}
