package org.openlines.contracts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What audio-router tells the console and the queue. */
public sealed interface RouterState extends State {
    /**
     * @param device absent when the show runs in the browser
     * @param callerChannels the channels, counted from 1, that call-queue-service may give to callers
     */
    record Channels(@Nullable String device, boolean present, int count, List<Integer> callerChannels)
            implements RouterState {
        public static final String KEY = "channels";

        @Override
        public String key() {
            return KEY;
        }
    }

    /** Every fader, with music and effects last. */
    record Mixer(List<Fader> legs, double callerDuckDb, double musicDuckDb) implements RouterState {
        @Override
        public String key() {
            return "mixer";
        }
    }

    record Fader(
            String leg,
            String name,
            Kind kind,
            boolean onAir,
            @Nullable Integer channel,
            double faderDb,
            boolean muted,
            boolean highPass,
            boolean gate,
            boolean autoGain) {}

    enum Kind {
        HOST,
        PRODUCER,
        CALLER,
        PERSONA,
        VOICEMAIL,
        MUSIC,
        EFFECTS
    }

    record Playing(
            @Nullable Item music,
            List<String> effects,
            @Nullable Item voicemail) implements RouterState {
        public record Item(String name, boolean loop, Instant startedAt, double seconds) {}

        @Override
        public String key() {
            return "playing";
        }
    }

    /**
     * @param seconds the target
     * @param inHand whole seconds; {@link Live.Levels} has the fraction
     * @param safe whether a whole dump is in hand
     */
    record Delay(double seconds, double dumpSeconds, boolean autoBleep, int inHand, boolean safe)
            implements RouterState {
        @Override
        public String key() {
            return "delay";
        }

        /** Whatever was said longer ago than this has gone out, and can no longer be dumped. */
        public Duration reach() {
            return seconds == 0 && inHand == 0
                    ? Duration.ZERO
                    : Duration.ofSeconds((long) Math.ceil(Math.max(seconds, inHand)) + 1);
        }
    }

    record Recording(@Nullable String showId, Recording.Status status) implements RouterState {
        public enum Status {
            /** Nothing has sounded lately, and silence is not stored. */
            WAITING,
            RECORDING,
            PAUSED,
            /** The disk is full or refuses. */
            STOPPED
        }

        @Override
        public String key() {
            return "recording";
        }
    }

    record Stream(
            Stream.Status status,
            @Nullable String nowPlaying,
            @Nullable String error) implements RouterState {
        public enum Status {
            OFF,
            CONNECTING,
            LIVE,
            RETRYING
        }

        @Override
        public String key() {
            return "stream";
        }
    }
}
