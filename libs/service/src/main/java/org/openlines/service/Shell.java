package org.openlines.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import java.time.InstantSource;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Bus;
import org.openlines.messaging.StateView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What every service can inject. */
@Singleton
public class Shell {
    private static final Logger LOG = LoggerFactory.getLogger(Shell.class);
    private static final long LAST_WORDS_MS = 5_000;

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

    /** The launcher holds standard input open, so its end shows even a {@code kill -9} of the launcher. */
    void exitWithLauncher(@Observes @Priority(1) StartupEvent start, Settings settings) {
        if (!settings.flag("OPENLINES_EXIT_WITH_STDIN", false)) {
            return;
        }
        Thread watch = new Thread(Shell::exitAtEndOfInput, "launcher-watch");
        watch.setDaemon(true);
        watch.start();
    }

    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            LOG.debug("Standard input broke, which is its end too", e);
        }
        Quarkus.asyncExit();
        try {
            // Kafka and PostgreSQL are leaving too, and an orderly stop could wait for them for ever.
            Thread.sleep(LAST_WORDS_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Runtime.getRuntime().halt(0);
    }
}
