package org.openlines.transcription.hearing;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;
import org.openlines.messaging.AudioFollower;
import org.openlines.transcription.turns.TurnDetector;

/**
 * Feeds a {@link TranscriberGroup} from Kafka, from the last committed offset. Some of that audio may already have
 * become turns, so it first looks up the turns that were published and skips their audio.
 */
final class ResumingAudioFeed implements AudioFollower {
    /** The events from a time until now. */
    interface History {
        void recall(Instant since, Consumer<Envelope> handler) throws InterruptedException;
    }

    /** The end of a last word that the detector no longer took for speech. */
    private static final Duration TAIL = Duration.ofMillis(100);

    /** Covers clock skew between replicas, and one partition's audio starting before another's. */
    private static final Duration LOOK_BACK = Duration.ofMinutes(1);

    private static final long CROWDED_WAIT_MS = 100;

    private final Map<String, Instant> doneUntil = new HashMap<>();
    private final TranscriberGroup group;
    private final History history;
    private final BooleanSupplier crowded;
    private final Runnable heard;
    private @Nullable Instant recalledSince;

    /** The group has been given every frame that was sent before this. */
    private volatile Instant fedUntil = Instant.MIN;

    /** @param heard is run after each batch */
    ResumingAudioFeed(TranscriberGroup group, History history, BooleanSupplier crowded, Runnable heard) {
        this.group = group;
        this.history = history;
        this.crowded = crowded;
        this.heard = heard;
    }

    @Override
    public void gained() {
        fedUntil = Instant.MIN;
        recalledSince = null;
    }

    @Override
    public void lost(Predicate<String> legs) {
        group.drop(legs);
    }

    @Override
    public void accept(Instant sentAt, List<AudioFrame> frames) {
        fedUntil = sentAt;
        try {
            if (recalledSince == null || sentAt.isBefore(recalledSince)) {
                recall(sentAt.minus(LOOK_BACK));
            }
            while (crowded.getAsBoolean()) {
                Thread.sleep(CROWDED_WAIT_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        group.hear(sentAt, frames.stream().filter(this::isNew).toList());
        heard.run();
    }

    @Override
    public void caughtUp() {
        fedUntil = Instant.MAX;
    }

    /** Whether all speech that began before this time has become turns. From any thread. */
    boolean hasHeardAllBefore(Instant time) {
        return fedUntil.isAfter(time) && group.busySince().filter(time::isAfter).isEmpty();
    }

    @Override
    public Instant neededFrom() {
        return group.neededFrom();
    }

    private boolean isNew(AudioFrame frame) {
        Instant done = doneUntil.get(frame.leg());
        return done == null || frame.time().isAfter(done);
    }

    private void recall(Instant since) throws InterruptedException {
        doneUntil.clear();
        history.recall(since, envelope -> {
            if (envelope.message() instanceof HearingEvent.TurnEnded ended
                    && ended.turn().id().startsWith(TurnDetector.TURN_ID_PREFIX)
                    && (ended.turn().showId() != null) == group.aired()) {
                boolean voicemail = ended.turn().source() == Turn.Source.VOICEMAIL;
                doneUntil.merge(
                        voicemail ? Legs.voicemail(ended.leg()) : ended.leg(),
                        ended.turn().end().plus(TAIL),
                        (a, b) -> a.isAfter(b) ? a : b);
            }
        });
        recalledSince = since;
    }
}
