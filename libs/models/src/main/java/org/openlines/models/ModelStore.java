package org.openlines.models;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;

/**
 * The user's cache of speech models. Each method fetches what is missing, once, and blocks until it is there; any
 * number of threads and processes may ask at a time. All throw {@link ModelUnavailable}.
 */
public final class ModelStore {
    public static final List<String> DEFAULT_VOICES = List.of("en_US-ljspeech-medium", "en_US-john-medium");

    private static final String WHISPER_SETTING = "OPENLINES_WHISPER_MODEL";
    private static final String VAD_SETTING = "OPENLINES_VAD_MODEL";
    private static final List<String> WHISPER_FILES =
            List.of("config.json", "generation_config.json", "vocab.json", "merges.txt", "model.safetensors");
    private static final Pattern REPOSITORY = Pattern.compile("\\w[\\w.-]*/\\w[\\w.-]*");
    private static final Pattern VOICE = Pattern.compile("(([a-z]{2,3})_[A-Z]{2})-(\\w+)-(x_low|low|medium|high)");
    private static final Map<String, String> CHECKSUMS = Map.of(
            "openai/whisper-tiny/model.safetensors",
            "7ebd0e69e78190ffe1438491fa05cc1f5c1aa3a4c4db3bc1723adbb551ea2395",
            "openai/whisper-base/model.safetensors",
            "07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b",
            "openai/whisper-small/model.safetensors",
            "1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b",
            "rhasspy/piper-voices/en_US-john-medium.onnx",
            "789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988",
            "rhasspy/piper-voices/en_US-ljspeech-medium.onnx",
            "6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22");

    /** A file lock keeps out other processes only. */
    private static final Object IN_PROCESS = new Object();

    private interface Fetch {
        void run() throws IOException;
    }

    private final Settings settings;
    private final Progress progress;

    /** Where present, a missing model is put down here and not fetched. */
    private final @Nullable Set<String> onlyNoted;

    public ModelStore(Settings settings) {
        this(settings, Progress.NONE);
    }

    public ModelStore(Settings settings, Progress progress) {
        this(settings, progress, null);
    }

    private ModelStore(Settings settings, Progress progress, @Nullable Set<String> onlyNoted) {
        this.settings = settings;
        this.progress = progress;
        this.onlyNoted = onlyNoted;
    }

    /** Every model that the settings call for. */
    public void fetchAll() {
        whisper();
        silero();
        voices();
    }

    /** The names of the models that {@link #fetchAll} would download. It downloads nothing itself. */
    public Set<String> missing() {
        Set<String> missing = new LinkedHashSet<>();
        new ModelStore(settings, progress, missing).fetchAll();
        return missing;
    }

    /** The cache itself. What is derived from a model, such as Whisper's graphs, may go in a folder in there. */
    public Path dir() {
        Path home = Path.of(settings.text("HOME").orElse(System.getProperty("user.home")));
        Path caches = settings.text("XDG_CACHE_HOME").map(Path::of).orElse(home.resolve(".cache"));
        return settings.text("OPENLINES_MODELS_DIR")
                .map(Path::of)
                .orElse(caches.resolve("openlines/models"))
                .toAbsolutePath();
    }

    /** A folder with Whisper's three JSON files and {@code model.safetensors}; a fetched one has {@code merges.txt}. */
    public Path whisper() {
        String wanted = settings.text(WHISPER_SETTING).orElse("base");
        String repository = wanted.matches("tiny|base|small") ? "openai/whisper-" + wanted : wanted;
        if (repository.equals(wanted)
                && (Files.exists(Path.of(wanted)) || !REPOSITORY.matcher(wanted).matches())) {
            return ownWhisper(Path.of(wanted));
        }
        Path folder = dir().resolve("whisper").resolve(repository.replace("/", "--"));
        String mend = "Or set " + WHISPER_SETTING + " to tiny, base, small or a folder that holds the model.";
        for (String file : WHISPER_FILES) {
            Path target = folder.resolve(file);
            once(target, repository, mend, () -> fromHub(repository, file, target, repository + " " + file));
        }
        return folder;
    }

    /** Silero's {@code .onnx} file. */
    public Path silero() {
        Optional<Path> own = settings.text(VAD_SETTING).map(Path::of);
        if (own.isPresent()) {
            if (!Files.isRegularFile(own.get()) || !Files.isReadable(own.get())) {
                throw new ModelUnavailable(
                        VAD_SETTING + " is " + own.get() + ", which is no readable file. Give the path of"
                                + " silero_vad.onnx, or leave the setting out.",
                        null);
            }
            return own.get().toAbsolutePath();
        }
        Path target = dir().resolve("silero/silero_vad.onnx");
        once(target, "Silero", "Or set " + VAD_SETTING + " to a copy of silero_vad.onnx.", () -> {
            progress.advanced("Silero", 0, -1);
            if (SileroWheel.fetch(target, settings)) {
                progress.advanced("Silero", Files.size(target), Files.size(target));
            } else {
                fromHub("onnx-community/silero-vad", "onnx/model.onnx", target, "Silero");
            }
        });
        return target;
    }

    /** Holds each Piper voice as {@code NAME.onnx} and {@code NAME.onnx.json}, fetched or put there by the user. */
    public Path voicesDir() {
        return dir().resolve("piper");
    }

    /** The {@code .onnx} files of the default voices and of those in {@code OPENLINES_PIPER_VOICES}. */
    public List<Path> voices() {
        List<String> names = new ArrayList<>(DEFAULT_VOICES);
        settings.text("OPENLINES_PIPER_VOICES").ifPresent(more -> names.addAll(List.of(more.split("[,\\s]+", -1))));
        return names.stream()
                .filter(name -> !name.isEmpty())
                .distinct()
                .map(this::voice)
                .toList();
    }

    private Path voice(String name) {
        Matcher parts = VOICE.matcher(name);
        if (!parts.matches()) {
            throw new ModelUnavailable(
                    "OPENLINES_PIPER_VOICES has \"" + name + "\": give names such as en_GB-cori-high.", null);
        }
        String folder = String.join("/", parts.group(2), parts.group(1), parts.group(3), parts.group(4));
        for (String file : List.of(name + ".onnx.json", name + ".onnx")) {
            Path target = voicesDir().resolve(file);
            once(
                    target,
                    "the voice " + name,
                    "Or put " + file + " in " + voicesDir() + ".",
                    () -> fromHub("rhasspy/piper-voices", folder + "/" + file, target, file));
        }
        return voicesDir().resolve(name + ".onnx");
    }

    private static Path ownWhisper(Path folder) {
        for (String file : WHISPER_FILES) {
            if (!file.equals("merges.txt") && !Files.isReadable(folder.resolve(file))) {
                throw new ModelUnavailable(
                        "%s is \"%s\", and there is no %s. Give tiny, base, small, a Hugging Face repository, or a model's folder."
                                .formatted(WHISPER_SETTING, folder, folder.resolve(file)),
                        null);
            }
        }
        return folder.toAbsolutePath();
    }

    private void fromHub(String repository, String file, Path target, String shownAs) throws IOException {
        URI hub = settings.url("HF_ENDPOINT").orElse(URI.create("https://huggingface.co"));
        URI source = URI.create(hub + "/" + repository + "/resolve/main/" + file);
        new Download(shownAs, source, target, CHECKSUMS.get(repository + "/" + target.getFileName())).run(progress);
    }

    private void once(Path target, String model, String otherMend, Fetch fetch) {
        if (Files.exists(target)) {
            return;
        }
        if (onlyNoted != null) {
            onlyNoted.add(model);
            return;
        }
        synchronized (IN_PROCESS) {
            try (FileChannel lock = openLock(target)) {
                lock.lock();
                if (!Files.exists(target)) {
                    fetch.run();
                }
            } catch (IOException e) {
                String mend = e instanceof Download.Refused
                        ? "Check the name, and HF_ENDPOINT if it is set."
                        : "Check the network and the free disk space, and start again: the download resumes.";
                throw new ModelUnavailable(
                        "Cannot fetch %s: %s. %s %s".formatted(model, e.getMessage(), mend, otherMend), e);
            }
        }
    }

    private FileChannel openLock(Path target) {
        try {
            Files.createDirectories(target.getParent());
            return FileChannel.open(dir().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new ModelUnavailable(
                    "Cannot write to " + dir() + ". Set OPENLINES_MODELS_DIR to a folder that you may write to.", e);
        }
    }
}
