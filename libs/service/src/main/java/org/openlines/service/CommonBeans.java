package org.openlines.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import org.eclipse.microprofile.config.Config;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.service.config.SettingsOrigin;

/** What every service can inject. */
@Singleton
public class CommonBeans {
    /** For settings whose names are computed, and libraries that run outside Quarkus. The rest are in mappings. */
    @Produces
    @Singleton
    Settings settings(Config config) {
        return SettingsOrigin.read(config);
    }

    @Produces
    @Singleton
    InstantSource clock() {
        return InstantSource.system();
    }

    @Produces
    @Singleton
    ObjectMapper json() {
        return Json.MAPPER.copy();
    }
}
