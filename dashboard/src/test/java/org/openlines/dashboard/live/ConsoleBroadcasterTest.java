package org.openlines.dashboard.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.Role;
import org.openlines.contracts.Turn;

class ConsoleBroadcasterTest {
    private record Console(Role role, List<String> received) implements ConsoleBroadcaster.Watcher {
        @Override
        public void send(String message) {
            received.add(message);
        }
    }

    private final ConsoleBroadcaster broadcaster = new ConsoleBroadcaster(InstantSource.fixed(Instant.EPOCH));

    @Test
    void aConsoleGetsWhatThereIsAndThenEachChangeOnce() {
        broadcaster.put("show", "show", Map.of("name", "first"));
        List<String> received = join(Role.HOST);
        broadcaster.put("show", "show", Map.of("name", "second"));
        broadcaster.put("show", "show", Map.of("name", "second"));
        broadcaster.remove("show");

        assertThat(received).hasSize(3);
        assertThat(received.get(0)).contains("snapshot", "first");
        assertThat(received.get(1)).contains("second");
        assertThat(received.get(2)).isEqualTo("{\"type\":\"removed\",\"key\":\"show\"}");
    }

    @Test
    void aViewerSeesACallerWithoutNumberOrNotes() {
        broadcaster.put(
                "line/1", "line", Map.of("phone", "+12125550147", "card", Map.of("name", "Ann", "notes", "shy")));
        assertThat(join(Role.VIEWER).get(0)).contains("Ann").doesNotContain("0147", "shy");
        assertThat(join(Role.PRODUCER).get(0)).contains("Ann", "0147", "shy");
    }

    @Test
    void whatIsSaidOrKeyedReachesOnlyTheHostAsItIs() {
        List<String> host = join(Role.HOST);
        List<String> viewer = join(Role.VIEWER);
        for (Message message :
                List.of(turn("aired", "s1"), turn("private", null), new CallEvent.KeyPressed("1", "7"))) {
            broadcaster.announce(Envelope.of(message).toJson());
        }
        assertThat(host.toString()).contains("aired", "private");
        assertThat(viewer.toString()).doesNotContain("aired", "private", "key_pressed");
    }

    private static Message turn(String text, String showId) {
        return new HearingEvent.TurnEnded(new Turn("t", "1", "host", text, Instant.EPOCH, Instant.EPOCH, showId));
    }

    private List<String> join(Role role) {
        Console console = new Console(role, new ArrayList<>());
        broadcaster.join(console);
        return console.received();
    }
}
