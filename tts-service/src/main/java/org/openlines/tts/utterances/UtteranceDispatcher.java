package org.openlines.tts.utterances;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.commons.collections4.map.LRUMap;
import org.openlines.contracts.SpeechEvent;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Publisher;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.SynthesisPriority;
import org.openlines.tts.text.TextNormalizer;

/** Turns {@code Say} events into sound. No method waits for speech, so a cancel never queues behind it. */
public final class UtteranceDispatcher {
    /** Where audio frames and events are sent. */
    public record Outputs(AudioSink sink, Publisher publisher) {}

    static final int MAX_TEXT = 4_000;
    static final Duration STALE = Duration.ofSeconds(10);
    static final Duration ABANDONED = Duration.ofMinutes(3);

    private static final int MAX_OPEN = 2_000;
    private static final int REMEMBERED = 4_096;

    private record Key(String leg, String utteranceId) {}

    private final FailoverSpeaker speaker;
    private final TextNormalizer normalizer;
    private final Outputs outputs;
    private final Executor threads;
    private final InstantSource clock;
    private final Map<Key, Utterance> open = new HashMap<>();
    /** Tombstones, so that a late piece does not reopen an utterance. The oldest is evicted first. */
    private final Set<Key> ended = Collections.newSetFromMap(new LRUMap<>(REMEMBERED, 16));

    private final Map<String, LegSynthesisQueue> queues = new HashMap<>();

    public UtteranceDispatcher(
            FailoverSpeaker speaker,
            TextNormalizer normalizer,
            Outputs outputs,
            Executor threads,
            InstantSource clock) {
        this.speaker = speaker;
        this.normalizer = normalizer;
        this.outputs = outputs;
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

    /** Cancels all speech for a leg that has ended. */
    public synchronized void hangUp(String leg) {
        open.keySet().stream().filter(key -> key.leg().equals(leg)).toList().forEach(this::cancel);
    }

    private void say(Key key, SpeechEvent.Say say, Instant sentAt) {
        if (!open.containsKey(key)) {
            sweep();
        }
        if (ended.contains(key)) {
            return;
        }
        Utterance utterance =
                open.computeIfAbsent(key, any -> new Utterance(say, outputs.sink(), outputs.publisher(), clock));
        if (!utterance.accept(say.index())) {
            return;
        }
        if (sentAt.plus(STALE).isBefore(clock.instant())) {
            utterance.fail("The words waited too long for the speech service.");
        } else if (say.text().length() > MAX_TEXT) {
            utterance.fail("A piece of text is longer than " + MAX_TEXT + " characters.");
        } else if (open.size() > MAX_OPEN
                || !queues.computeIfAbsent(key.leg(), any -> new LegSynthesisQueue(threads))
                        .add(utterance, () -> speak(utterance, say))) {
            utterance.fail("The speech service has too much to say.");
        }
    }

    private void speak(Utterance utterance, SpeechEvent.Say say) throws InterruptedException {
        String text = normalizer.of(say.text(), say.voice());
        try {
            if (!text.isEmpty()) {
                SynthesisPriority priority = SynthesisPriority.conversation(say.leg(), utterance.runsOutAt());
                speaker.speak(
                        new FailoverSpeaker.Request(say.leg(), text, say.voice(), priority), () -> utterance::write);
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
            Optional.ofNullable(queues.get(key.leg())).ifPresent(queue -> queue.abandon(utterance));
        }
        ended.add(key);
    }

    private void sweep() {
        Instant limit = clock.instant().minus(ABANDONED);
        open.entrySet().stream()
                .filter(entry ->
                        entry.getValue().over() || entry.getValue().touchedAt().isBefore(limit))
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::cancel);
        queues.values().removeIf(LegSynthesisQueue::idle);
    }
}
