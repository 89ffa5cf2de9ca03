package org.openlines.agent.onair.summaries;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;

/** The transcript from transcription-service, and the summaries from PostgreSQL. */
public record PersistentAiredShowStore(
        TranscriptionApi transcription, JsonTable<AiredCall> summaries, DatabaseReadPool reads, ConversationLoop loop)
        implements AiredShowStore {

    private static final int MOST_CALLS = 2_000;

    @Override
    public CompletableFuture<ShowTranscript> transcript(String showId, Instant from, Instant until, int last) {
        return transcription
                .transcriptAsync(showId, from, until, last)
                .toCompletableFuture()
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

            return !call.summary().isEmpty()
                    && !call.isOutdatedBy(
                            transcription.newestTurns(call.showId(), 1).marks());
        } catch (Problem | Unavailable e) {
            return false;
        }
    }
}
