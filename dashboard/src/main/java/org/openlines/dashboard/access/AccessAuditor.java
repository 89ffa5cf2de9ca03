package org.openlines.dashboard.access;

import jakarta.inject.Singleton;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;

/** Adds to the queue's audit log through Kafka, so that no entry is lost while the queue is down. */
@Singleton
class AccessAuditor {
    private final Publisher publisher;

    AccessAuditor(Publisher publisher) {
        this.publisher = publisher;
    }

    void record(String action, User by, String detail) {
        publisher.publish(new StudioEvent.Audited(action, by.name(), detail));
    }
}
