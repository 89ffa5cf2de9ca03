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
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.Threads;
import org.openlines.tts.speech.Urgency;
import org.openlines.tts.speech.VoiceInfo;
import org.openlines.tts.wording.Sentences;

/** The local engine. It takes one short step at a time, for whoever needs it most, and sound leaves after each. */
public final class Piper implements Synthesizer {
    public static final String ID = "piper";

    private record Loaded(LocalVoice voice, float gain) {}

    private interface Step<T> {
        T take() throws IOException, OrtException;
    }

    /** About 280 ms of sound: soon made, and long enough to make the next piece in. */
    private static final int FIRST_FRAMES = 24;

    private static final int MOST_FRAMES = 120;

    /** Shows how loud a voice is. */
    private static final String SAMPLE = "Thanks for calling the show.";

    private static final String SUFFIX = ".onnx";
    private static final Set<String> FEMALE =
            Set.of("ljspeech", "cori", "kristin", "amy", "lessac", "kathleen", "alba", "jenny_dioco", "hfc_female");
    private static final Set<String> MALE =
            Set.of("john", "joe", "ryan", "bryce", "norman", "alan", "danny", "hfc_male", "northern_english_male");

    private final Path folder;
    private final List<String> names;
    private final Supplier<String> language;
    private final Turnstile turnstile = new Turnstile();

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
     * Loads the voices that may be chosen unasked, so that no caller waits for one. It returns once there is one like
     * the announcer's, which speaks first.
     */
    public void warm() throws InterruptedException {
        Executor later = Threads.queued(1, names.size() + 1, "voice-loader");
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
        Urgency urgency = job.urgency();
        Loaded ready = load(job.voice());
        LocalVoice voice = ready.voice();
        int rate = timbre.rate(voice.rate());
        HeadStart headStart = new HeadStart(output, rate);
        int step = urgency.canWait() ? MOST_FRAMES : FIRST_FRAMES;
        for (String sentence : Sentences.split(job.text())) {
            LocalVoice.Plan plan = inTurn(job.voice(), urgency, () -> voice.plan(sentence, timbre.tempo()));
            Finish finish = new Finish(ready.gain(), rate);
            for (int done = 0; done < plan.frames(); step = Math.min(MOST_FRAMES, 3 * step)) {
                int from = done;
                int to = Math.min(plan.frames(), from + step);
                long began = System.nanoTime();
                short[] sound = finish.next(inTurn(job.voice(), urgency, () -> voice.sound(plan, from, to)));
                urgency = urgency.after(headStart.add(sound, Duration.ofNanos(System.nanoTime() - began)));
                done = to;
            }
            headStart.release();
            output.write(finish.end(Sentences.isWhole(sentence)), rate);
        }
    }

    private <T> T inTurn(String voice, Urgency urgency, Step<T> step) throws InterruptedException {
        turnstile.enter(urgency);
        try {
            return step.take();
        } catch (IOException | OrtException | RuntimeException e) {
            throw new ProviderFailure("cannot speak with the voice " + voice, e);
        } finally {
            turnstile.leave();
        }
    }

    /** Outside the turnstile, so that the voices that are loaded speak on meanwhile. */
    private Loaded load(String name) {
        Loaded ready = loaded.get(name);
        return ready != null ? ready : loaded.computeIfAbsent(name, this::read);
    }

    private Loaded read(String name) {
        try {
            LocalVoice voice = new LocalVoice(folder.resolve(name + SUFFIX), espeak);
            LocalVoice.Plan sample = voice.plan(SAMPLE, 1);
            return new Loaded(voice, Finish.gainFor(voice.sound(sample, 0, sample.frames())));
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
