package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.State;

class StateViewTest {
    private final StateView view = new StateView();
    private final List<String> told = new ArrayList<>();

    private static Line line(long version, String state) {
        return Json.read(
                "{\"call_sid\":\"CA1\",\"version\":%d,\"state\":\"%s\"}".formatted(version, state), Line.class);
    }

    private void listen() {
        view.listen((before, after) -> told.add(name(before) + ">" + name(after)));
    }

    private static String name(State state) {
        return state == null ? "" : ((Line) state).state().name();
    }

    @Test
    void aLateListenerHearsWhatThereIsAndThenEachChange() {
        view.put(line(1, "holding"));
        listen();
        view.put(line(2, "on_air"));
        view.remove(Line.keyOf("CA1"));

        assertThat(told).containsExactly(">HOLDING", "HOLDING>ON_AIR", "ON_AIR>");
    }

    @Test
    void anOutboxThatRepeatsItselfCannotPutAnEndedCallBackOnAir() {
        listen();
        view.put(line(3, "ended"));
        view.put(line(2, "on_air"));
        view.put(line(3, "ended"));

        assertThat(told).containsExactly(">ENDED");
    }

    @Test
    void aFailingListenerKeepsNothingFromTheNext() {
        view.listen((before, after) -> {
            throw new IllegalStateException("broken on purpose");
        });
        listen();
        view.put(line(1, "holding"));

        assertThat(told).containsExactly(">HOLDING");
    }
}
