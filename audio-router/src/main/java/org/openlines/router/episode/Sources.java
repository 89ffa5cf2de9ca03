package org.openlines.router.episode;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Peers;

/** Asks each fact of a show from the service that owns it. */
@Singleton
public class Sources {
    private static final Duration WAIT = Duration.ofSeconds(15);

    private final Peers peers;

    Sources(Peers peers) {
        this.peers = peers;
    }

    Show show(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, ""), Show.class);
    }

    List<Script.Call> calls(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, "/calls"), Script.Calls.class)
                .calls();
    }

    byte[] callLog(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, "/calls.csv"), byte[].class);
    }

    List<Script.Spoken> turns(String id) {
        return get(Service.TRANSCRIPTION_SERVICE, path(id, "/transcript"), Script.Turns.class)
                .turns();
    }

    /** Notes are still of use without them. */
    List<Script.Summary> summaries(String id) {
        try {
            return get(
                            Service.AGENT_SERVICE,
                            "/internal/shows/" + Peers.segment(id) + "/summaries",
                            Script.Summaries.class)
                    .calls();
        } catch (Unavailable e) {
            return List.of();
        }
    }

    private <T> T get(Service service, String path, Class<T> answer) {
        return Peers.await(peers.send(service, "GET", path, null, answer, WAIT));
    }

    private static String path(String id, String rest) {
        return "/api/shows/" + Peers.segment(id) + rest;
    }
}
