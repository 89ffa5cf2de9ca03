package org.openlines.dashboard.access;

import jakarta.inject.Singleton;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;

/** Adds to the queue's audit log by event, so that an entry waits for a queue that is down. */
@Singleton
class Audit {
    private final Publisher publisher;

    Audit(Publisher publisher) {
        this.publisher = publisher;
    }

    void record(String action, User by, String detail) {
        publisher.publish(new StudioEvent.Audited(action, by.name(), detail));
    }
}
