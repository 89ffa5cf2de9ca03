package org.openlines.agent.testing;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowStore;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.Turn;

/** The stored transcript and summaries, which outlive a restart of the service. */
public final class FakeAiredShowStore implements AiredShowStore {
    public final Map<String, Turn> turns = new LinkedHashMap<>();
    public final Map<String, AiredCall> calls = new LinkedHashMap<>();
    public ShowMarks marks = ShowMarks.none(Scene.SHOW);
    public boolean behind;
    private final VirtualLoop loop;

    FakeAiredShowStore(VirtualLoop loop) {
        this.loop = loop;
    }

    @Override
    public CompletableFuture<ShowTranscript> transcript(String showId, Instant from, Instant until, int last) {
        List<Turn> found = turns.values().stream()
                .filter(turn -> showId.equals(turn.showId()) && !turn.end().isBefore(from))
                .toList();
        ShowTranscript answer = new ShowTranscript(
                showId, found.subList(Math.max(0, found.size() - last), found.size()), marks, !behind);
        return CompletableFuture.supplyAsync(() -> answer, loop);
    }

    @Override
    public CompletableFuture<List<AiredCall>> calls(String showId) {
        return CompletableFuture.supplyAsync(
                () -> calls.values().stream()
                        .filter(call -> call.showId().equals(showId))
                        .toList(),
                loop);
    }

    @Override
    public void save(AiredCall call) {
        calls.put(call.id(), call);
    }
}
