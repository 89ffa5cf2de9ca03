package org.openlines.router.recording;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/**
 * One leg's part of a recording.
 *
 * @param file absent once it has expired, when only its place in the programme is still known
 * @param place of the file's first frame in the recording
 * @param appearances when it sounded, in order and never empty
 */
public record RecordedTrack(
        String leg, String name, Kind kind, @Nullable String file, long place, List<FrameSpan> appearances) {
    public int channels() {
        return kind == Kind.MUSIC ? 2 : 1;
    }

    public FrameSpan extent() {
        return new FrameSpan(
                appearances.get(0).from(),
                appearances.get(appearances.size() - 1).to());
    }

    boolean soundsAt(long frame) {
        return new FrameSpans(appearances).holds(frame);
    }

    BroadcastWave format(Instant origin) {
        return new BroadcastWave(channels(), kind.name().toLowerCase(Locale.ROOT), origin, place * Frames.SAMPLES);
    }

    RecordedTrack expired() {
        return new RecordedTrack(leg, "Caller", kind, null, place, appearances);
    }
}
