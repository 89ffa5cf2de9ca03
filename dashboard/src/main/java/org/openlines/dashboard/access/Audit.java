package org.openlines.dashboard.access;

import jakarta.inject.Singleton;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Bus;

/** Adds to the queue's audit log by event, so that an entry waits for a queue that is down. */
@Singleton
class Audit {
    private final Bus bus;

    Audit(Bus bus) {
        this.bus = bus;
    }

    void record(String action, User by, String detail) {
        bus.publish(new StudioEvent.Audited(action, by.name(), detail));
    }
}
