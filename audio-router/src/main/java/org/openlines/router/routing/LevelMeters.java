package org.openlines.router.routing;

import java.util.HashMap;
import java.util.Map;
import org.openlines.audio.Decibels;
import org.openlines.audio.Samples;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Live;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;

/** Publishes peak levels ten times a second, and nothing while they stay as they are and all is silent. */
public final class LevelMeters {
    private static final int FRAMES_PER_READING = 5;
    private static final float FLOOR = Decibels.toGain(-70);

    private final Publisher publisher;
    private final Map<String, Float> peaks = new HashMap<>();
    private Live.Levels last = new Live.Levels(Map.of(), 0);
    private int frames;

    public LevelMeters(Publisher publisher) {
        this.publisher = publisher;
    }

    public void read(MixedFrame tick, double delaySeconds) {
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = tick.seats[index];
            if (seat != null) {
                note(seat.strip().leg(), tick.peaks[index]);
            }
        }
        note(AiredFrame.MUSIC, Math.max(tick.peaks[MixPlan.MUSIC_LEFT], tick.peaks[MixPlan.MUSIC_RIGHT]));
        note(AiredFrame.EFFECTS, tick.peaks[MixPlan.EFFECTS]);
        note(Legs.PROGRAMME, Math.max(Samples.peak(tick.left), Samples.peak(tick.right)));
        if (++frames == FRAMES_PER_READING) {
            frames = 0;
            peaks.replaceAll((leg, peak) -> Math.round(10 * Decibels.of(peak)) / 10f);
            Live.Levels levels = new Live.Levels(Map.copyOf(peaks), Math.round(10 * delaySeconds) / 10.0);
            if (!peaks.isEmpty() || !levels.equals(last)) {
                publisher.publish(levels);
            }
            last = levels;
            peaks.clear();
        }
    }

    private void note(String leg, float peak) {
        if (peak > FLOOR) {
            peaks.merge(leg, peak, Math::max);
        }
    }
}
