package org.openlines.tts.piper;

import io.github.givimad.piperjni.PiperJNI;
import io.github.givimad.piperjni.PiperVoice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.Urgency;
import org.openlines.tts.speech.VoiceInfo;
import org.openlines.tts.wording.Sentences;

/** The local engine. Its espeak-ng keeps state for the whole process, so it makes one sentence at a time. */
public final class Piper implements Synthesizer {
    public static final String ID = "piper";

    private record Loaded(PiperVoice voice, int rate) {}

    private static final String SUFFIX = ".onnx";
    private static final Set<String> FEMALE =
            Set.of("ljspeech", "cori", "kristin", "amy", "lessac", "kathleen", "alba", "jenny_dioco", "hfc_female");
    private static final Set<String> MALE =
            Set.of("john", "joe", "ryan", "bryce", "norman", "alan", "danny", "hfc_male", "northern_english_male");

    private final Path folder;
    private final List<String> names;
    private final Supplier<String> language;
    private final Turnstile turnstile = new Turnstile();

    // Guarded by the turnstile. Closing a voice does not return its memory, so none is ever closed.
    private final Map<String, Loaded> loaded = new HashMap<>();
    private final PiperJNI engine;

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
        engine = new PiperJNI();
        engine.initialize();
    }

    /** Loads the voices that may be chosen unasked, so that no caller waits for one. */
    public void warm() throws InterruptedException {
        for (VoiceInfo voice : usualVoices()) {
            if (voice.automatic()) {
                say(new Job("Hi.", voice.id(), 1, Urgency.prompt(Instant.EPOCH)), (samples, rate) -> {});
            }
        }
    }

    @Override
    public List<VoiceInfo> usualVoices() {
        return names.stream().map(name -> describe(name, language.get())).toList();
    }

    @Override
    public void speak(Provider provider, Job job, Output output) throws InterruptedException {
        say(job, output);
    }

    private void say(Job job, Output output) throws InterruptedException {
        Timbre timbre = Timbre.of(job.variant());
        Urgency urgency = job.urgency();
        for (String sentence : Sentences.split(job.text())) {
            Loaded voice;
            short[] raw;
            turnstile.enter(urgency);
            try {
                voice = load(job.voice());
                raw = engine.textToAudio(voice.voice(), sentence);
            } catch (IOException | PiperJNI.NotInitialized | RuntimeException e) {
                throw new ProviderFailure("cannot speak with the voice " + job.voice(), e);
            } finally {
                turnstile.leave();
            }
            int rate = timbre.rate(voice.rate());
            short[] sound = Finish.apply(timbre.paced(raw, voice.rate()), rate, Sentences.isWhole(sentence));
            output.write(sound, rate);
            urgency = urgency.after(Duration.ofMillis(1_000L * sound.length / rate));
        }
    }

    private Loaded load(String name) throws IOException, PiperJNI.NotInitialized {
        Loaded voice = loaded.get(name);
        if (voice == null) {
            PiperVoice model = engine.loadVoice(folder.resolve(name + SUFFIX), folder.resolve(name + SUFFIX + ".json"));
            voice = new Loaded(model, model.getSampleRate());
            loaded.put(name, voice);
        }
        return voice;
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
