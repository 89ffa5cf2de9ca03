package org.openlines.servicetesting;

import io.quarkus.test.Mock;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;

/**
 * The settings of a service under test. None comes from the environment, so no real carrier or provider is reached. A
 * test adds one as the property {@code test.setting.NAME}.
 */
@Singleton
class TestSettings {
    static final String PREFIX = "test.setting.";
    static final String INTERNAL_TOKEN = "internal-token-of-a-test";

    @Produces
    @Mock
    @Singleton
    Settings settings(Config config, FakePeers peers) {
        Map<String, String> values = new HashMap<>();
        values.put("OPENLINES_INTERNAL_TOKEN", INTERNAL_TOKEN);
        for (Service service : Service.values()) {
            values.put(service.urlSetting(), peers.url());
        }
        // The dashboard looks whether something listens at these.
        values.put("KAFKA_BOOTSTRAP_SERVERS", peers.url());
        values.put("REDIS_URL", peers.url());
        for (String name : config.getPropertyNames()) {
            if (name.startsWith(PREFIX)) {
                values.put(name.substring(PREFIX.length()), config.getValue(name, String.class));
            }
        }
        return new Settings(values);
    }
}
