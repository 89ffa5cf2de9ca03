package org.openlines.service.observe;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.openlines.contracts.Settings;
import org.openlines.telemetry.Traces;

/** Traces begin before a service's own work, and end after it. */
@Singleton
class Tracing {
    private final String service;

    Tracing(@ConfigProperty(name = "quarkus.application.name") String service) {
        this.service = service;
    }

    void start(@Observes @Priority(1) StartupEvent start, Settings settings) {
        Traces.start(settings, service);
    }

    void stop(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent stop) {
        Traces.stop();
    }
}
