package org.openlines.router.mixer;

import java.util.ArrayList;
import java.util.List;
import org.openlines.contracts.RouterState.Kind;

/** A tone in place of one leg's part of the programme. */
public record Bleep(String leg, FrameSpan span) {
    private static final float LEVEL = 0.1f;

    /** 1 kHz, of which a frame holds whole periods. */
    private static final float[] TONE = new float[Frames.SAMPLES];

    static {
        for (int i = 0; i < TONE.length; i++) {
            TONE[i] = LEVEL * (float) Math.sin(2 * Math.PI * 1_000 * i / Frames.RATE);
        }
    }

    /** The frame with every bleep that falls on it. Bleeps that overlap are one. */
    public static AiredFrame cover(AiredFrame aired, List<Bleep> bleeps) {
        long frame = aired.frame();
        List<String> legs = bleeps.stream()
                .filter(bleep -> bleep.span.holds(frame))
                .map(Bleep::leg)
                .distinct()
                .toList();
        if (legs.isEmpty()) {
            return aired;
        }
        List<AiredFrame.Part> parts =
                new ArrayList<>(aired.only(part -> !legs.contains(part.leg())).parts());
        for (String leg : legs) {
            float from = covers(bleeps, leg, frame - 1) ? 1 : 0;
            float to = covers(bleeps, leg, frame + 1) ? 1 : 0;
            float[] samples = new float[Frames.SAMPLES];
            Frames.add(TONE, from, to, samples);
            aired.parts().stream()
                    .filter(part -> part.leg().equals(leg))
                    .forEach(voice -> Frames.add(voice.left(), 1 - from, 1 - to, samples));
            parts.add(AiredFrame.Part.mono(leg, "Bleep", Kind.EFFECTS, true, samples));
        }
        return new AiredFrame(frame, parts);
    }

    private static boolean covers(List<Bleep> bleeps, String leg, long frame) {
        return bleeps.stream().anyMatch(bleep -> bleep.leg.equals(leg) && bleep.span.holds(frame));
    }
}
