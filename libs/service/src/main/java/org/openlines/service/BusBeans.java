package org.openlines.service;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Bus;
import org.openlines.messaging.StateView;

/** Messaging for a service that does not set {@code openlines.channels}. */
@Singleton
class BusBeans {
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
}
