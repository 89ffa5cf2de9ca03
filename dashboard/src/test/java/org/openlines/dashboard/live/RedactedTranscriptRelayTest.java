package org.openlines.dashboard.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Live;
import org.openlines.contracts.Role;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.messaging.StateView;

class RedactedTranscriptRelayTest {
    private record Console(Role role, List<String> received) implements ConsoleBroadcaster.Watcher {
        @Override
        public void send(String message) {
            received.add(message);
        }
    }

    private static final Instant NOW = Instant.parse("2026-03-01T20:00:00Z");
    private final StateView state = new StateView();
    private final ConsoleBroadcaster broadcaster = new ConsoleBroadcaster(() -> NOW);
    private final List<Runnable> waiting = new ArrayList<>();
    private final RedactedTranscriptRelay words =
            new RedactedTranscriptRelay(state, broadcaster, () -> NOW, (wait, task) -> waiting.add(task));
    private final List<String> producer = join(Role.PRODUCER);
    private final List<String> viewer = join(Role.VIEWER);

    RedactedTranscriptRelayTest() {
        state.put(ShowMarks.none("show"));
    }

    @Test
    void airedWordsAreSentAndTypedOrOffAirOnesAreNot() {
        say("heard-1", "aired", "show");
        say("typed-2", "typed", "show");
        say("heard-3", "screened", null);
        words.relay(Envelope.of(new Live.Caption("host", "provisional")));

        for (List<String> received : List.of(producer, viewer)) {
            assertThat(received.toString()).contains("aired", "provisional").doesNotContain("typed", "screened");
        }
    }

    @Test
    void aViewerNeverGetsWordsThatAreDumpedAfterTheirTurnHasEnded() {
        state.put(new RouterState.Delay(8, 4, false, 8, true));
        words.relay(Envelope.of(new Live.Caption("host", "libel")));
        say("heard-1", "libel", "show");
        mark(ShowMarks.MarkKind.DUMP, NOW);
        waiting.forEach(Runnable::run);

        assertThat(waiting).hasSize(1);
        assertThat(viewer.toString()).doesNotContain("libel");
    }

    @Test
    void nothingIsSentOfWhatIsSaidOffTheRecord() {
        mark(ShowMarks.MarkKind.PAUSE, null);
        words.relay(Envelope.of(new Live.Caption("host", "secret")));
        say("heard-1", "secret", "show");

        assertThat(producer.toString() + viewer).doesNotContain("secret");
    }

    private void mark(ShowMarks.MarkKind kind, Instant end) {
        state.put(new ShowMarks("show", List.of(new ShowMarks.Mark(kind, null, NOW.minusSeconds(4), end))));
    }

    private void say(String id, String text, String showId) {
        words.relay(Envelope.of(new HearingEvent.TurnEnded(
                new Turn(id, "host", "host", text, NOW.minusSeconds(2), NOW.minusSeconds(1), showId))));
    }

    private List<String> join(Role role) {
        Console console = new Console(role, new ArrayList<>());
        broadcaster.join(console);
        return console.received();
    }
}
