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
import org.openlines.transcription.detection.Loudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.recognition.Recognizer;
import org.openlines.transcription.turns.Speaker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The legs on air, or those off air. Each room has its own lock and detector, so sixty calls with agents do not delay
 * the show.
 */
final class Room {
    /** How a leg is heard. */
    record Equipment(
            Supplier<SpeechDetector> detectors,
            Function<String, Recognizer> recognizers,
            Function<String, Speaker> speakers) {}

    private static final Logger LOG = LoggerFactory.getLogger(Room.class);
    private static final Duration FORGET_AFTER = Duration.ofSeconds(45);

    /** Before a turn's onset lies its lead-in; after its end, its message may not have reached Kafka yet. */
    private static final Duration READ_AGAIN = Duration.ofSeconds(2);

    private final Map<String, Ear> ears = new HashMap<>();

    /** Everyone on air hears the same personas. Off air each call has its own AI. */
    private final Loudness personas = new Loudness();

    private final boolean aired;
    private final Equipment equipment;
    private final Consumer<Message> out;
    private final InstantSource clock;
    private final Runnable wake;

    /** @param wake must bring about a call of {@link #advance} on another thread */
    Room(boolean aired, Equipment equipment, Consumer<Message> out, InstantSource clock, Runnable wake) {
        this.aired = aired;
        this.equipment = equipment;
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
                    taken.add(ears.computeIfAbsent(frame.leg(), this::newEar).take(frame, sentAt, now));
                }
            }
        } finally {
            taken.forEach(Room::hearAlone);
        }
    }

    /** One leg's failure leaves no other with a window half judged. */
    private static void hearAlone(Runnable hearing) {
        try {
            hearing.run();
        } catch (RuntimeException e) {
            LOG.error("A frame could not be heard", e);
        }
    }

    /** Takes the AIs' voices among these frames as what may come back as an echo. */
    synchronized void notePlayed(List<AudioFrame> frames) {
        for (AudioFrame frame : frames) {
            if (aired && Legs.isPersona(frame.leg())) {
                personas.add(frame.timeMicros(), frame.samples());
            } else if (frame.has(AudioFrame.PLAYED)) {
                ears.computeIfAbsent(frame.leg(), this::newEar).notePlayed(frame, clock.instant());
            }
        }
    }

    synchronized void advance() {
        Instant now = clock.instant();
        ears.values().forEach(ear -> ear.advance(now));
        drop(leg -> Objects.requireNonNull(ears.get(leg)).idleSince(now.minus(FORGET_AFTER)));
    }

    /** Whether a turn is open. */
    synchronized boolean busy() {
        return ears.values().stream().anyMatch(ear -> ear.busySince().isPresent());
    }

    synchronized void drop(Predicate<String> legs) {
        for (String leg : ears.keySet().stream().filter(legs).toList()) {
            Objects.requireNonNull(ears.remove(leg)).close();
        }
    }

    /** From when audio must be read again if this process dies now. */
    Instant neededFrom() {
        return busySince().orElse(clock.instant()).minus(READ_AGAIN);
    }

    /** When the first audio of the oldest open turn was sent. */
    synchronized Optional<Instant> busySince() {
        return ears.values().stream().flatMap(ear -> ear.busySince().stream()).min(Instant::compareTo);
    }

    private Ear newEar(String leg) {
        boolean recorded = Legs.isVoicemail(leg);
        return new Ear(
                equipment.speakers().apply(leg),
                aired && !recorded ? personas : new Loudness(),
                equipment.detectors().get(),
                equipment.recognizers().apply(leg),
                recorded ? this::sendWordsAlone : out,
                wake);
    }

    /** A recording does not take or give up the floor, so only its words are told. */
    private void sendWordsAlone(Message message) {
        if (message instanceof HearingEvent.PhraseHeard
                || message instanceof HearingEvent.HeardUntil
                || message instanceof HearingEvent.TurnEnded) {
            out.accept(message);
        }
    }
}
