package org.openlines.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Bus;
import org.openlines.messaging.StateView;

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
    Bus bus(Settings settings) throws InterruptedException {
        return new Bus(settings);
    }

    void close(@Disposes Bus bus) {
        bus.close();
    }

    @Produces
    @Singleton
    StateView state(Bus bus) {
        return bus.state();
    }

    @Produces
    @Singleton
    Alerts alerts(Bus bus) {
        return new Alerts(bus, bus.state());
    }

    @Produces
    @Singleton
    Peers peers(Settings settings) {
        return new Peers(settings);
    }
}
