package org.openlines.agent.onair.summaries;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.contracts.Service;
import org.openlines.contracts.ShowTranscript;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

/** The transcript from transcription-service, and the summaries from PostgreSQL. */
public record PersistentAiredShowStore(Peers peers, JsonTable<AiredCall> summaries, DatabaseReadPool reads, ConversationLoop loop)
        implements AiredShowStore {
    private static final Duration WAIT = Duration.ofSeconds(10);
    private static final int MOST_CALLS = 2_000;

    @Override
    public CompletableFuture<ShowTranscript> transcript(String showId, Instant from, Instant until, int last) {
        String path = "/internal/shows/%s/transcript?from=%s&until=%s&last=%s"
                .formatted(Peers.segment(showId), from, until, last);
        return peers.send(Service.TRANSCRIPTION_SERVICE, "GET", path, null, ShowTranscript.class, WAIT)
                .whenCompleteAsync((transcript, failure) -> {}, loop);
    }

    @Override
    public CompletableFuture<List<AiredCall>> calls(String showId) {
        return reads.read(() -> summaries.newestWith("show_id", showId, MOST_CALLS).stream()
                .sorted(Comparator.comparing(AiredCall::endedAt))
                .toList());
    }

    @Override
    public void save(AiredCall call) {
        summaries.save(call);
    }

    /** A regular's latest calls, less any whose summary may tell what was dumped or cannot be checked now. */
    public CompletableFuture<List<AiredCall>> memoriesOf(String leg, int most) {
        return reads.read(() -> summaries.about(List.of(leg), most).stream()
                .filter(this::isPublic)
                .toList());
    }

    private boolean isPublic(AiredCall call) {
        try {
            String path = "/internal/shows/" + Peers.segment(call.showId()) + "/transcript?last=1";
            return !call.summary().isEmpty()
                    && !call.isOutdatedBy(peers.get(Service.TRANSCRIPTION_SERVICE, path, ShowTranscript.class)
                            .marks());
        } catch (Problem | Unavailable e) {
            return false;
        }
    }
}
