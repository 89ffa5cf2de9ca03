package org.openlines.tts.utterances;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.openlines.contracts.SpeechEvent;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.ProviderFailure;
import org.openlines.tts.speech.Speaker;
import org.openlines.tts.speech.Urgency;
import org.openlines.tts.wording.SpokenForm;

/** Turns {@code Say} events into sound. No method waits for speech, so a cancel never queues behind it. */
public final class Utterances {
    /** Where sound and news go. */
    public record Outlets(AudioSink sink, Publisher publisher) {}

    static final int MAX_TEXT = 4_000;
    static final Duration STALE = Duration.ofSeconds(10);
    static final Duration ABANDONED = Duration.ofMinutes(3);

    private static final int MAX_OPEN = 2_000;
    private static final int REMEMBERED = 4_096;

    private record Key(String leg, String utteranceId) {}

    private final Speaker speaker;
    private final SpokenForm spokenForm;
    private final Outlets outlets;
    private final Executor threads;
    private final InstantSource clock;
    private final Map<Key, Utterance> open = new HashMap<>();
    private final Set<Key> over = new LinkedHashSet<>();
    private final Map<String, Lane> lanes = new HashMap<>();

    public Utterances(Speaker speaker, SpokenForm spokenForm, Outlets outlets, Executor threads, InstantSource clock) {
        this.speaker = speaker;
        this.spokenForm = spokenForm;
        this.outlets = outlets;
        this.threads = threads;
        this.clock = clock;
    }

    public synchronized void handle(SpeechEvent event, Instant sentAt) {
        Key key = new Key(event.leg(), event.utteranceId());
        if (event instanceof SpeechEvent.Say say) {
            say(key, say, sentAt);
        } else if (event instanceof SpeechEvent.ResumeSpeech) {
            Optional.ofNullable(open.get(key)).ifPresent(Utterance::resume);
        } else if (event instanceof SpeechEvent.CancelSpeech || event instanceof SpeechEvent.SpeechPlayed) {
            cancel(key);
        }
    }

    /** The leg is gone, so nobody would hear the rest. */
    public synchronized void hangUp(String leg) {
        open.keySet().stream().filter(key -> key.leg().equals(leg)).toList().forEach(this::cancel);
    }

    private void say(Key key, SpeechEvent.Say say, Instant sentAt) {
        if (!open.containsKey(key)) {
            sweep();
        }
        if (over.contains(key)) {
            return;
        }
        Utterance utterance =
                open.computeIfAbsent(key, any -> new Utterance(say, outlets.sink(), outlets.publisher(), clock));
        if (!utterance.accept(say.index())) {
            return;
        }
        if (sentAt.plus(STALE).isBefore(clock.instant())) {
            utterance.fail("The words waited too long for the speech service.");
        } else if (say.text().length() > MAX_TEXT) {
            utterance.fail("A piece of text is longer than " + MAX_TEXT + " characters.");
        } else if (open.size() > MAX_OPEN
                || !lanes.computeIfAbsent(key.leg(), any -> new Lane(threads))
                        .add(utterance, () -> speak(utterance, say))) {
            utterance.fail("The speech service has too much to say.");
        }
    }

    private void speak(Utterance utterance, SpeechEvent.Say say) throws InterruptedException {
        String text = spokenForm.of(say.text(), say.voice());
        try {
            if (!text.isEmpty()) {
                Urgency urgency = Urgency.conversation(say.leg(), utterance.runsOutAt());
                speaker.speak(new Speaker.Request(say.leg(), text, say.voice(), urgency), () -> utterance::write);
            }
            utterance.finishPiece(say.index(), say.last());
        } catch (ProviderFailure e) {
            utterance.fail("No provider could speak. The last one " + e.getMessage() + ".");
        }
    }

    private void cancel(Key key) {
        Utterance utterance = open.remove(key);
        if (utterance != null) {
            utterance.cancel();
            Optional.ofNullable(lanes.get(key.leg())).ifPresent(lane -> lane.abandon(utterance));
        }
        over.add(key);
        if (over.size() > REMEMBERED) {
            over.remove(over.iterator().next());
        }
    }

    private void sweep() {
        Instant limit = clock.instant().minus(ABANDONED);
        open.entrySet().stream()
                .filter(entry ->
                        entry.getValue().over() || entry.getValue().touchedAt().isBefore(limit))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::cancel);
        lanes.values().removeIf(Lane::idle);
    }
}
