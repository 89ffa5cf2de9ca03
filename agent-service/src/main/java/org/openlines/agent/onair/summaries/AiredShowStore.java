package org.openlines.agent.onair.summaries;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.contracts.ShowTranscript;

/** What is stored of a show. Nothing here blocks, and every answer comes on the loop. */
public interface AiredShowStore {
    /** The newest {@code last} of the turns that end after {@code from}; {@code settled} is about {@code until}. */
    CompletableFuture<ShowTranscript> transcript(String showId, Instant from, Instant until, int last);

    CompletableFuture<List<AiredCall>> calls(String showId);

    void save(AiredCall call);
}
