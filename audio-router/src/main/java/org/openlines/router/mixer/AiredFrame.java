package org.openlines.router.mixer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.openlines.audio.Samples;
import org.openlines.contracts.RouterState.Kind;

/** One frame of the programme as its separate parts, so that one of them can still be covered or left out. */
public record AiredFrame(long frame, List<Part> parts) {
    public static final String MUSIC = "music";
    public static final String EFFECTS = "effects";

    /** All but music is mono, with one array as both sides. */
    public record Part(String leg, String name, Kind kind, boolean kept, float[] left, float[] right) {
        public static Part mono(String leg, String name, Kind kind, boolean kept, float[] samples) {
            return new Part(leg, name, kind, kept, samples, samples);
        }
    }

    /** Copies the parts that sound. */
    public static AiredFrame of(MixedFrame tick) {
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = tick.seats[index];
            if (seat != null && sounds(tick, index)) {
                ChannelStrip strip = seat.strip();
                parts.add(
                        Part.mono(strip.leg(), seat.name(), strip.kind(), tick.kept[index], tick.stems[index].clone()));
            }
        }
        if (sounds(tick, MixPlan.MUSIC_LEFT) || sounds(tick, MixPlan.MUSIC_RIGHT)) {
            parts.add(new Part(
                    MUSIC,
                    "Music",
                    Kind.MUSIC,
                    true,
                    tick.stems[MixPlan.MUSIC_LEFT].clone(),
                    tick.stems[MixPlan.MUSIC_RIGHT].clone()));
        }
        if (sounds(tick, MixPlan.EFFECTS)) {
            parts.add(Part.mono(EFFECTS, "Effects", Kind.EFFECTS, true, tick.stems[MixPlan.EFFECTS].clone()));
        }
        return new AiredFrame(tick.frame, parts);
    }

    public AiredFrame only(Predicate<Part> wanted) {
        return new AiredFrame(frame, parts.stream().filter(wanted).toList());
    }

    /** The sum of the parts, not limited. */
    public void mixInto(float[] left, float[] right) {
        Arrays.fill(left, 0);
        Arrays.fill(right, 0);
        for (Part part : parts) {
            Frames.add(part.left(), 1, 1, left);
            Frames.add(part.right(), 1, 1, right);
        }
    }

    private static boolean sounds(MixedFrame tick, int source) {
        return tick.aired[source] && Samples.peak(tick.stems[source]) > 0;
    }
}
