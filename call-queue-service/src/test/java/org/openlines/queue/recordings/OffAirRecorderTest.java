package org.openlines.queue.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Limit;

class OffAirRecorderTest {
    private static final Instant START = Instant.parse("2026-03-02T12:00:00Z");

    private final FakePublisher publisher = new FakePublisher();
    private final StateView state = publisher.state;
    private final List<RecordedSegment> stored = new ArrayList<>();
    private final OffAirRecorder recorder =
            new OffAirRecorder(state, this::store, sid -> {}, publisher.alerts(), () -> START);
    private boolean databaseDown;

    @Test
    void anAgentsCallIsRecordedUpToItsLongest() {
        Instant end = START.plus(Limit.longest("Recording of an agent's call"));
        call(LineState.WITH_AGENT);

        hear(end.minusMillis(AudioFrame.MILLIS));
        hear(end);
        recorder.catchUp();

        assertThat(stored).extracting(RecordedSegment::endMicros).containsExactly(AudioFrame.micros(end));
    }

    @Test
    void oneStretchTooManyIsLostWithAnAlertWhileTheDatabaseIsDown() {
        int most = Limit.most("Stretches of voicemail waiting for PostgreSQL");
        call(LineState.VOICEMAIL);
        databaseDown = true;

        // Each frame comes after a gap, and so ends the stretch before it.
        for (int second = 0; second <= most; second++) {
            hear(START.plusSeconds(second));
        }
        recorder.save();
        assertThat(state.all(Alert.class)).isEmpty();

        hear(START.plusSeconds(most + 1));
        recorder.save();
        assertThat(state.all(Alert.class))
                .singleElement()
                .extracting(Alert::message)
                .asString()
                .contains("not being recorded");

        databaseDown = false;
        recorder.save();
        assertThat(stored).hasSize(most);
        assertThat(stored.get(most - 1).startMicros()).isEqualTo(AudioFrame.micros(START.plusSeconds(most - 1)));
        assertThat(state.all(Alert.class)).isEmpty();
    }

    private void call(LineState where) {
        Line.Card card = new Line.Card("Ann", true, null, null, null, null, null, List.of(), null, 0);
        Line.Path path = new Line.Path(Line.Feed.SILENCE, Line.Bus.NONE, null, true, true);
        state.put(new Line(
                "a",
                1,
                "twilio",
                "",
                Line.Direction.INBOUND,
                false,
                where,
                true,
                START,
                START,
                0,
                Line.Hold.UNSCREENED,
                false,
                null,
                card,
                path,
                null,
                null,
                null));
    }

    private void hear(Instant time) {
        recorder.heard(List.of(AudioFrame.live("a", 8_000, 0, AudioFrame.micros(time), new short[160])));
    }

    private void store(List<RecordedSegment> batch) {
        if (databaseDown) {
            throw new Unavailable("PostgreSQL does not answer", null);
        }
        stored.addAll(batch);
    }
}
