package org.openlines.transcription.hearing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.transcription.detection.PlaybackLoudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.recognition.Recognizer;
import org.openlines.transcription.turns.SpeakerContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The transcribers of the legs on air, or of those off air. Each group has its own lock and VAD, so sixty calls with
 * agents do not delay the show.
 */
final class TranscriberGroup {
    /** Makes the parts of one leg's transcriber. */
    record LegFactories(
            Supplier<SpeechDetector> detectors,
            Function<String, Recognizer> recognizers,
            Function<String, SpeakerContext> speakers) {}

    private static final Logger LOG = LoggerFactory.getLogger(TranscriberGroup.class);
    private static final Duration FORGET_AFTER = Duration.ofSeconds(45);

    /** Margin for a turn's lead-in before its onset, and for a finished turn that has not reached Kafka yet. */
    private static final Duration READ_AGAIN = Duration.ofSeconds(2);

    private final Map<String, LegTranscriber> transcribers = new HashMap<>();

    /** Everyone on air hears the same personas. Off air each call has its own AI. */
    private final PlaybackLoudness personas = new PlaybackLoudness();

    private final boolean aired;
    private final LegFactories factories;
    private final Consumer<Message> out;
    private final InstantSource clock;
    private final Runnable wake;

    /** @param wake must bring about a call of {@link #advance} on another thread */
    TranscriberGroup(boolean aired, LegFactories factories, Consumer<Message> out, InstantSource clock, Runnable wake) {
        this.aired = aired;
        this.factories = factories;
        this.out = out;
        this.clock = clock;
        this.wake = wake;
    }

    boolean aired() {
        return aired;
    }

    private boolean listensTo(AudioFrame frame) {
        return aired
                ? !Legs.isPersona(frame.leg())
                : frame.has(AudioFrame.TRANSCRIBED) && !frame.has(AudioFrame.PLAYED);
    }

    synchronized void hear(Instant sentAt, List<AudioFrame> frames) {
        notePlayed(frames);
        Instant now = clock.instant();
        List<Runnable> taken = new ArrayList<>(frames.size());
        try {
            for (AudioFrame frame : frames) {
                if (listensTo(frame)) {
                    taken.add(transcribers
                            .computeIfAbsent(frame.leg(), this::newTranscriber)
                            .take(frame, sentAt, now));
                }
            }
        } finally {
            taken.forEach(TranscriberGroup::hearAlone);
        }
    }

    /** Isolates one leg's failure, so that the other legs' queued VAD windows are still processed. */
    private static void hearAlone(Runnable hearing) {
        try {
            hearing.run();
        } catch (RuntimeException e) {
            LOG.error("A frame could not be heard", e);
        }
    }

    /** Records the AI voices among these frames as the reference for echo detection. */
    synchronized void notePlayed(List<AudioFrame> frames) {
        for (AudioFrame frame : frames) {
            if (aired && Legs.isPersona(frame.leg())) {
                personas.add(frame.timeMicros(), frame.samples());
            } else if (frame.has(AudioFrame.PLAYED)) {
                transcribers.computeIfAbsent(frame.leg(), this::newTranscriber).notePlayed(frame, clock.instant());
            }
        }
    }

    synchronized void advance() {
        Instant now = clock.instant();
        transcribers.values().forEach(transcriber -> transcriber.advance(now));
        drop(leg -> Objects.requireNonNull(transcribers.get(leg)).idleSince(now.minus(FORGET_AFTER)));
    }

    /** Whether a turn is open. */
    synchronized boolean busy() {
        return transcribers.values().stream()
                .anyMatch(transcriber -> transcriber.busySince().isPresent());
    }

    synchronized void drop(Predicate<String> legs) {
        for (String leg : transcribers.keySet().stream().filter(legs).toList()) {
            Objects.requireNonNull(transcribers.remove(leg)).close();
        }
    }

    /** From when audio must be read again if this process dies now. */
    Instant neededFrom() {
        return busySince().orElse(clock.instant()).minus(READ_AGAIN);
    }

    /** When the first audio of the oldest open turn was sent. */
    synchronized Optional<Instant> busySince() {
        return transcribers.values().stream()
                .flatMap(transcriber -> transcriber.busySince().stream())
                .min(Instant::compareTo);
    }

    private LegTranscriber newTranscriber(String leg) {
        boolean recorded = Legs.isVoicemail(leg);
        return new LegTranscriber(
                factories.speakers().apply(leg),
                aired && !recorded ? personas : new PlaybackLoudness(),
                factories.detectors().get(),
                factories.recognizers().apply(leg),
                recorded ? this::sendWordsAlone : out,
                wake);
    }

    /** A voicemail being played does not take part in turn-taking, so only its words are published. */
    private void sendWordsAlone(Message message) {
        if (message instanceof HearingEvent.PhraseHeard
                || message instanceof HearingEvent.HeardUntil
                || message instanceof HearingEvent.TurnEnded) {
            out.accept(message);
        }
    }
}
