package org.openlines.gateway.playout;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.commons.collections4.map.LRUMap;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Voice;

/** Spoken sentences from tts-service. All who hear one share its samples, and one request for them. */
public final class PromptAudioCache {
    private static final int CAPACITY = 200;

    /** So that a change of voice or pronunciation is heard soon. */
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);

    private record Cached(CompletableFuture<short[]> samples, Instant askedAt) {}

    private final Function<Prompt, CompletableFuture<byte[]>> synthesizer;
    private final InstantSource clock;
    private final Map<Prompt, Cached> cache = new LRUMap<>(CAPACITY);

    public PromptAudioCache(Function<Prompt, CompletableFuture<byte[]>> synthesizer, InstantSource clock) {
        this.synthesizer = synthesizer;
        this.clock = clock;
    }

    /** Does not block. */
    public CompletableFuture<List<short[]>> of(List<String> sentences, int rate) {
        List<CompletableFuture<short[]>> parts = sentences.stream()
                .map(sentence -> fetch(new Prompt(sentence, rate, Voice.ANNOUNCER)))
                .toList();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new))
                .thenApply(all -> parts.stream().map(CompletableFuture::join).toList());
    }

    /** Sentences can hold a caller's name. */
    public synchronized void forgetAll() {
        cache.clear();
    }

    private synchronized CompletableFuture<short[]> fetch(Prompt prompt) {
        Instant now = clock.instant();
        Cached known = cache.get(prompt);
        boolean usable = known != null && !known.samples().isCompletedExceptionally();
        if (known != null && usable && known.askedAt().plus(FRESH_FOR).isAfter(now)) {
            return known.samples();
        }
        CompletableFuture<short[]> asked = synthesizer.apply(prompt).thenApply(Pcm::fromBytes);
        // While tts-service is down, an old voice is better than none.
        CompletableFuture<short[]> samples =
                known != null && usable ? asked.exceptionallyCompose(failure -> known.samples()) : asked;
        cache.put(prompt, new Cached(samples, now));

        return samples;
    }
}
