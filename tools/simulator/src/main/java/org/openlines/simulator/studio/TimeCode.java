package org.openlines.simulator.studio;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.openlines.simulator.Loop;
import org.openlines.simulator.sound.Party;
import org.openlines.simulator.sound.Sound;

/** One party hums a pitch that tells the time, so that the age of whatever another hears of it is known. */
final class TimeCode {
    static final Duration STEP = Duration.ofMillis(500);

    /** A pitch may be heard in its own step and the next two, so sound that is 1.5 s old is always stale. */
    private static final int FRESH_STEPS = 3;

    /** They lie above the hold music and below the top of a phone line, and repeat after 7 s. */
    private static final int PITCHES = 14;

    private static final double HEARD_DB = Sound.TONE_DB - 15;

    private final Party speaker;
    private final Party listener;
    private final List<Duration> marks = new CopyOnWriteArrayList<>();
    private final long timer;

    TimeCode(Party speaker, Party listener) {
        this.speaker = speaker;
        this.listener = listener;
        step();
        timer = Loop.VERTX.setPeriodic(STEP.toMillis(), id -> step());
    }

    static double pitch(int step) {
        return 1_910 + 100 * Math.floorMod(step, PITCHES);
    }

    /** @param steps what was heard during each step */
    static boolean anyStale(List<Sound> steps) {
        return IntStream.range(0, steps.size())
                .anyMatch(step -> IntStream.range(FRESH_STEPS, PITCHES)
                        .anyMatch(age -> steps.get(step).peakLevel(pitch(step - age)) > HEARD_DB));
    }

    boolean isHeard() {
        Sound latest = listener.heard().last(STEP);
        int now = marks.size() - 1;
        return IntStream.range(0, FRESH_STEPS).anyMatch(age -> latest.peakLevel(pitch(now - age)) > HEARD_DB);
    }

    /** Stops the hum, and says whether any of it was heard late. */
    boolean stop() {
        Loop.VERTX.cancelTimer(timer);
        speaker.silence();
        List<Duration> steps = List.copyOf(marks);
        Duration first = steps.get(0);
        Sound heard = listener.heard().since(first);
        return anyStale(IntStream.range(1, steps.size())
                .mapToObj(next -> heard.slice(
                        steps.get(next - 1).minus(first), steps.get(next).minus(first)))
                .toList());
    }

    private void step() {
        speaker.hum(pitch(marks.size()));
        marks.add(listener.heard().mark());
    }
}
