package org.openlines.agent.common.storage;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;

/** Tells consoles that a list has changed, debounced to one event for a burst. Safe from any thread. */
public final class ListChangeNotifier implements Runnable {
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final String path;
    private final Duration delay;
    private final AtomicBoolean due = new AtomicBoolean();

    public ListChangeNotifier(ConversationLoop loop, Publisher publisher, String path, Duration delay) {
        this.loop = loop;
        this.publisher = publisher;
        this.path = path;
        this.delay = delay;
    }

    @Override
    public void run() {
        if (due.compareAndSet(false, true)) {
            loop.after(delay, () -> {
                due.set(false);
                publisher.publish(new StudioEvent.Changed(path));
            });
        }
    }
}
