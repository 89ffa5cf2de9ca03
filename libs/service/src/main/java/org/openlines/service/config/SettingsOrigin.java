package org.openlines.service.config;

import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigValue;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/** Where a service's settings come from: the environment, unless {@link #PROPERTY} is set. */
public final class SettingsOrigin {
    /** Names a prefix. The config properties under it are then the only settings, as in a service's tests. */
    public static final String PROPERTY = "openlines.settings-prefix";

    private SettingsOrigin() {}

    public static Settings read(Config config) {
        return read(
                () -> config.getPropertyNames().iterator(),
                name -> config.getConfigValue(name).getValue());
    }

    static Settings read(ConfigSourceInterceptorContext context) {
        return read(context::iterateNames, name -> {
            ConfigValue value = context.proceed(name);
            return value == null ? null : value.getValue();
        });
    }

    private static Settings read(Supplier<Iterator<String>> names, Function<String, @Nullable String> properties) {
        String prefix = properties.apply(PROPERTY);
        if (prefix == null) {
            return Settings.fromEnvironment();
        }
        Map<String, String> values = new HashMap<>();
        names.get().forEachRemaining(name -> {
            if (name.startsWith(prefix)) {
                values.put(name.substring(prefix.length()), Objects.requireNonNullElse(properties.apply(name), ""));
            }
        });
        return new Settings(values);
    }
}
