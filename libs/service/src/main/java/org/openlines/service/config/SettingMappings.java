package org.openlines.service.config;

import io.smallrye.config.ConfigMappings.ConfigClass;
import io.smallrye.config.ConfigSourceInterceptor;
import io.smallrye.config.ConfigSourceInterceptorContext;
import io.smallrye.config.ConfigSourceInterceptorFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.Priorities;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.smallrye.config.SmallRyeConfigBuilderCustomizer;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import org.openlines.contracts.Settings;

/**
 * Supplies the values of every {@code @ConfigMapping(prefix = SettingMappings.PREFIX)}. Quarkus finds it as a service.
 *
 * <p>The values come from an interceptor and not from a config source, so that they are never listed, recorded in a
 * build, or read as expressions. They are checked before SmallRye Config converts them, because its errors show the
 * value, which may be a secret.
 */
public final class SettingMappings implements SmallRyeConfigBuilderCustomizer {
    public static final String PREFIX = "setting";

    /** Outside the interceptors that expand expressions and apply profiles. */
    private static final int INTERCEPTOR_PRIORITY = Priorities.APPLICATION + 1_000;

    /**
     * Builds a mapping without Quarkus, for a command or a unit test.
     *
     * @throws Settings.Invalid naming the setting at fault
     */
    public static <T> T of(Class<T> mapping, Settings settings) {
        SmallRyeConfigBuilder builder = new SmallRyeConfigBuilder().withMapping(mapping);
        supply(builder, context -> settings);
        return builder.build().getConfigMapping(mapping);
    }

    @Override
    public void configBuilder(SmallRyeConfigBuilder builder) {
        supply(builder, SettingsOrigin::read);
    }

    private static void supply(
            SmallRyeConfigBuilder builder, Function<ConfigSourceInterceptorContext, Settings> origin) {
        builder.withMappingIgnore(PREFIX + ".**").withInterceptorFactories(new ConfigSourceInterceptorFactory() {
            @Override
            public ConfigSourceInterceptor getInterceptor(ConfigSourceInterceptorContext context) {
                Map<String, String> values = new HashMap<>();
                for (ConfigClass mapping : builder.getMappingsBuilder().getMappings()) {
                    if (PREFIX.equals(mapping.getPrefix())) {
                        new SettingValidator(origin.apply(context))
                                .valuesOf(mapping.getType())
                                .forEach((name, value) -> values.put(PREFIX + "." + name, value));
                    }
                }
                return (chain, name) -> values.containsKey(name)
                        ? ConfigValue.builder()
                                .withName(name)
                                .withValue(values.get(name))
                                .build()
                        : chain.proceed(name);
            }

            @Override
            public OptionalInt getPriority() {
                return OptionalInt.of(INTERCEPTOR_PRIORITY);
            }
        });
    }
}
