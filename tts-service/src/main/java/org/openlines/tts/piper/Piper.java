package org.openlines.tts.piper;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.SynthesisPriority;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.TtsThreadPools;
import org.openlines.tts.speech.VoiceInfo;
import org.openlines.tts.text.SentenceChunker;

/** The local engine. It synthesizes in short steps, granted by priority, and emits audio after each step. */
public final class Piper implements Synthesizer {
    public static final String ID = "piper";

    private record Loaded(PiperVoice voice, float gain) {}

    private interface Step<T> {
        T take() throws IOException, OrtException;
    }

    /** About 280 ms of sound: soon made, and long enough to make the next piece in. */
    private static final int FIRST_FRAMES = 24;

    private static final int MOST_FRAMES = 120;

    /** Synthesized when a voice loads, to measure its loudness. */
    private static final String SAMPLE = "Thanks for calling the show.";

    private static final String SUFFIX = ".onnx";
    private static final Set<String> FEMALE =
            Set.of("ljspeech", "cori", "kristin", "amy", "lessac", "kathleen", "alba", "jenny_dioco", "hfc_female");
    private static final Set<String> MALE =
            Set.of("john", "joe", "ryan", "bryce", "norman", "alan", "danny", "hfc_male", "northern_english_male");

    private final Path folder;
    private final List<String> names;
    private final Supplier<String> language;
    private final PriorityLock lock = new PriorityLock();

    private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();
    private final Espeak espeak;

    /**
     * @param folder holds each voice as {@code NAME.onnx} and {@code NAME.onnx.json}
     * @param language the show's, such as {@code en}
     */
    public Piper(Path folder, Supplier<String> language) throws IOException {
        this.folder = folder;
        this.language = language;
        try (Stream<Path> files = Files.list(folder)) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(SUFFIX) && Files.exists(folder.resolve(name + ".json")))
                    .sorted()
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .toList();
        }
        espeak = Espeak.get();
    }

    /**
     * Loads the voices that may be chosen automatically, so that no caller waits for one. It returns once a voice of
     * the announcer's gender is ready, and loads the rest in the background.
     */
    public void warm() throws InterruptedException {
        Executor later = TtsThreadPools.queued(1, names.size() + 1, "voice-loader");
        List<VoiceInfo> voices = usualVoices().stream()
                .filter(VoiceInfo::automatic)
                .sorted(Comparator.comparing(voice -> !voice.gender().equals(Voice.ANNOUNCER.gender())))
                .toList();
        voices.stream().limit(1).forEach(voice -> load(voice.id()));
        voices.stream().skip(1).forEach(voice -> later.execute(() -> load(voice.id())));
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return names.stream().map(name -> describe(name, language.get())).toList();
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws InterruptedException {
        Timbre timbre = Timbre.of(job.variant());
        SynthesisPriority priority = job.priority();
        Loaded ready = load(job.voice());
        PiperVoice voice = ready.voice();
        int rate = timbre.rate(voice.rate());
        Prebuffer prebuffer = new Prebuffer(output, rate);
        int step = priority.canWait() ? MOST_FRAMES : FIRST_FRAMES;
        for (String sentence : SentenceChunker.split(job.text())) {
            PiperVoice.Plan plan = withLock(job.voice(), priority, () -> voice.plan(sentence, timbre.tempo()));
            LoudnessNormalizer loudness = new LoudnessNormalizer(ready.gain(), rate);
            for (int done = 0; done < plan.frames(); step = Math.min(MOST_FRAMES, 3 * step)) {
                int from = done;
                int to = Math.min(plan.frames(), from + step);
                long began = System.nanoTime();
                short[] sound = loudness.next(withLock(job.voice(), priority, () -> voice.sound(plan, from, to)));
                priority = priority.after(prebuffer.add(sound, Duration.ofNanos(System.nanoTime() - began)));
                done = to;
            }
            prebuffer.release();
            output.write(loudness.end(SentenceChunker.isWhole(sentence)), rate);
        }
    }

    private <T> T withLock(String voice, SynthesisPriority priority, Step<T> step) throws InterruptedException {
        lock.acquire(priority);
        try {
            return step.take();
        } catch (IOException | OrtException | RuntimeException e) {
            throw new ProviderFailure("cannot speak with the voice " + voice, e);
        } finally {
            lock.release();
        }
    }

    /** Loads outside the lock, so that the voices already loaded can go on speaking. */
    private Loaded load(String name) {
        Loaded ready = loaded.get(name);
        return ready != null ? ready : loaded.computeIfAbsent(name, this::read);
    }

    private Loaded read(String name) {
        try {
            PiperVoice voice = new PiperVoice(folder.resolve(name + SUFFIX), espeak);
            PiperVoice.Plan sample = voice.plan(SAMPLE, 1);
            return new Loaded(voice, LoudnessNormalizer.gainFor(voice.sound(sample, 0, sample.frames())));
        } catch (IOException | OrtException e) {
            throw new ProviderFailure("cannot speak with the voice " + name, e);
        }
    }

    /** Names read like {@code en_US-john-medium}. A {@code high} voice is too slow to converse. */
    private static VoiceInfo describe(String name, String language) {
        String[] parts = name.split("-", -1);
        String speaker = parts.length == 3 ? parts[1] : name;
        String gender = FEMALE.contains(speaker)
                ? VoiceInfo.FEMALE
                : MALE.contains(speaker) ? VoiceInfo.MALE : VoiceInfo.UNKNOWN;
        return new VoiceInfo(name, name, gender, name.startsWith(language + "_") && !name.endsWith("-high"));
    }
}
