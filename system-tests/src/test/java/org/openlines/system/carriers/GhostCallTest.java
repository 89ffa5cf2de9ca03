package org.openlines.system.carriers;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.Leaving;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.SideBySide;

/** Calls that end with a single sign, or none. */
class GhostCallTest extends CarrierTest {
    /** All of these wait out one of the studio's time limits, so they share the wait. */
    @Test
    void noGhostStaysWhateverTheSignAndAFlowingCallNeedsNoCallbacks() {
        BrowserLeg host = studio.host();
        List<Call> stay = Stream.of(Dialect.values())
                .map(dialect -> callOnAir(dialect, Quirk.NO_CALLBACKS))
                .toList();
        List<Call> gone = new CopyOnWriteArrayList<>();

        onEachCarrier(dialect -> {
            Call neverStreams = studio.ring(dialect, studio.newNumber(), Quirk.NO_STREAM);
            studio.awaitState(neverStreams.sid(), "ringing");
            gone.add(neverStreams);
            SideBySide.run(List.of(Leaving.STOP_ONLY, Leaving.SOCKET_ONLY, Leaving.CALLBACK_ONLY), sign -> {
                Call holding = call(dialect);
                Call beingTaken = call(dialect);
                holding.hangUp(sign);
                beingTaken.hangUp(sign);
                Api.Response take = api.send("POST", "/api/queue/take/" + beingTaken.sid());
                assertThat(take.status()).as("%s", take).isIn(200, 404, 409);
                assertThat(take.status() == 200
                                || !take.json().path("detail").asText().isEmpty())
                        .isTrue();
                gone.addAll(List.of(holding, beingTaken));
            });
        });

        Set<String> numbers =
                Stream.concat(stay.stream(), gone.stream()).map(Call::from).collect(Collectors.toSet());
        Wait.until(
                () -> "only three of these to be left: " + liveLinesOf(numbers),
                ofSeconds(60),
                () -> endedLines().containsAll(gone.stream().map(Call::sid).toList()));

        assertThat(liveLinesOf(numbers))
                .containsExactlyInAnyOrderElementsOf(
                        stay.stream().map(Call::sid).toList());
        host.hum(TONE_A);
        stay.forEach(call -> call.heard().awaitTone(TONE_A));
        assertThat(studio.take(studio.call()).path("channel").asInt()).isEqualTo(6);
    }

    private List<String> endedLines() {
        return events.seen("line").stream()
                .filter(line -> line.has("end_reason"))
                .map(line -> line.path("call_sid").asText())
                .toList();
    }

    private List<String> liveLinesOf(Set<String> numbers) {
        return Trees.list(api.get("/api/calls").path("calls")).stream()
                .filter(line -> !line.path("state").asText().equals("ended")
                        && numbers.contains(line.path("phone").asText()))
                .map(line -> line.path("call_sid").asText())
                .toList();
    }
}
