package org.openlines.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;

/** What every service can inject. */
@Singleton
public class Shell {
    @Produces
    @Singleton
    Settings settings() {
        return Settings.fromEnvironment();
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

    @Produces
    @Singleton
    Peers peers(Settings settings) {
        return new Peers(settings);
    }
}
