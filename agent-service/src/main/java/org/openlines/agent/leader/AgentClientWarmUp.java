package org.openlines.agent.leader;

import jakarta.inject.Singleton;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first REST call loads the client's classes. On the conversations' thread that would hold up every conversation, so
 * a request that changes nothing is sent first from another thread.
 */
@Singleton
public class AgentClientWarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(AgentClientWarmUp.class);

    private final CallControlApi queue;

    AgentClientWarmUp(CallControlApi queue) {
        this.queue = queue;
    }

    /** Returns at once. */
    void start() {
        Thread thread = new Thread(this::send, "client-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private void send() {
        try {
            queue.answering();
        } catch (Problem | Unavailable e) {
            LOG.debug("The warm-up request failed", e);
        }
    }
}
