package org.openlines.servicetesting;

import java.util.HashMap;
import java.util.Map;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.service.config.SettingMappings;
import org.openlines.service.config.SettingsOrigin;

/**
 * The settings of a service under test. None comes from the environment, so no real carrier or provider is reached. A
 * {@code @QuarkusTest} adds one as the property {@code test.setting.NAME}.
 */
public final class TestSettings {
    public static final String INTERNAL_TOKEN = "internal-token-of-a-test";
    static final String PREFIX = "test.setting.";

    private TestSettings() {}

    /** A {@code @ConfigMapping} for a plain unit test, from these settings and the internal token. */
    public static <T> T mapping(Class<T> type, Map<String, String> settings) {
        Map<String, String> values = new HashMap<>(settings);
        values.putIfAbsent("OPENLINES_INTERNAL_TOKEN", INTERNAL_TOKEN);
        return SettingMappings.of(type, new Settings(values));
    }

    /** The config properties that put every other service at the address of {@link FakePeers}. */
    static Map<String, String> properties(int peersPort) {
        String peers = "http://" + LocalResources.LOOPBACK + ":" + peersPort;
        Map<String, String> config = new HashMap<>();
        config.put(SettingsOrigin.PROPERTY, PREFIX);
        config.put(FakePeers.PORT, Integer.toString(peersPort));
        config.put(PREFIX + "OPENLINES_INTERNAL_TOKEN", INTERNAL_TOKEN);
        for (Service service : Service.values()) {
            config.put(PREFIX + service.urlSetting(), peers);
        }
        // The dashboard looks whether something listens at these.
        config.put(PREFIX + "KAFKA_BOOTSTRAP_SERVERS", peers);
        config.put(PREFIX + "REDIS_URL", peers);
        return config;
    }
}
