package org.openlines.tts.prompts;

import java.io.ByteArrayOutputStream;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Json;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;
import org.openlines.service.Problem;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.SynthesisBuffer;
import org.openlines.tts.speech.SynthesisPriority;
import org.openlines.tts.speech.TtsThreadPools;
import org.openlines.tts.text.SentenceChunker;
import org.openlines.tts.text.TextNormalizer;

/**
 * Whole announcements. They are cached by sentence, because a queue's announcements share most of theirs, and a
 * sentence that many ask for at once is made once.
 */
public final class PromptRenderer {
    /** What {@code ProviderUsed} gives as the leg of an announcement. */
    public static final String LEG = "announcements";

    static final int THREADS = 3;

    private static final int WAITING_SENTENCES = 1_024;

    private final FailoverSpeaker speaker;
    private final TextNormalizer normalizer;
    private final PromptDiskCache cache;
    private final Executor threads;
    private final InstantSource clock;
    private final Map<String, CompletableFuture<byte[]>> underWay = new HashMap<>();

    public PromptRenderer(
            FailoverSpeaker speaker,
            TextNormalizer normalizer,
            PromptDiskCache cache,
            Executor threads,
            InstantSource clock) {
        this.speaker = speaker;
        this.normalizer = normalizer;
        this.cache = cache;
        this.threads = threads;
        this.clock = clock;
    }

    /** The pool that makes sentences, and bounds how many may wait. */
    public static Executor newThreads() {
        return TtsThreadPools.queued(THREADS, WAITING_SENTENCES, "prompts");
    }

    /** Little-endian 16-bit samples. */
    public CompletableFuture<byte[]> speak(Prompt prompt) {
        List<CompletableFuture<byte[]>> parts =
                SentenceChunker.split(normalizer.of(prompt.text(), prompt.voice())).stream()
                        .map(sentence -> sentence(new Prompt(sentence, prompt.rate(), prompt.voice())))
                        .toList();
        return CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new)).thenApply(done -> {
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            parts.forEach(part -> whole.writeBytes(part.join()));
            return whole.toByteArray();
        });
    }

    private synchronized CompletableFuture<byte[]> sentence(Prompt sentence) {
        String key = key(speaker.first(sentence.voice()), sentence);
        underWay.values().removeIf(CompletableFuture::isDone);
        CompletableFuture<byte[]> sound = underWay.get(key);
        if (sound != null) {
            return sound;
        }
        Optional<byte[]> cached = cache.get(key);
        if (cached.isPresent()) {
            return CompletableFuture.completedFuture(cached.get());
        }
        SynthesisPriority priority = SynthesisPriority.prompt(clock.instant());
        try {
            sound = CompletableFuture.supplyAsync(() -> make(sentence, priority), threads);
        } catch (RejectedExecutionException e) {
            throw Problem.unavailable("Too many announcements are waiting to be spoken. Try again.");
        }
        underWay.put(key, sound);
        return sound;
    }

    private byte[] make(Prompt sentence, SynthesisPriority priority) {
        SynthesisBuffer buffer = new SynthesisBuffer();
        try {
            Provider spoke = speaker.speak(
                    new FailoverSpeaker.Request(LEG, sentence.text(), sentence.voice(), priority), buffer::restart);
            byte[] sound = Pcm.toBytes(buffer.at(sentence.rate()));
            cache.put(key(spoke, sentence), sound);
            return sound;
        } catch (ProviderFailure e) {
            throw Problem.unavailable("No provider could speak. The last one " + e.getMessage() + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("The speech service is stopping.");
        }
    }

    private static String key(Provider provider, Prompt sentence) {
        Voice voice = sentence.voice();
        return Json.text(Arrays.asList(
                provider.id(),
                provider.url(),
                provider.model(),
                voice.id(),
                voice.gender(),
                voice.variant(),
                sentence.rate(),
                sentence.text()));
    }
}
