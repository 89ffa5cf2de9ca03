package org.openlines.transcription.whisper;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.models.ModelStore;

/** Whisper on ONNX Runtime, with a window cut to the audio and greedy decoding. One thread at a time. */
public final class Whisper implements AutoCloseable {
    public static final int RATE = 16_000;

    /** Encoder positions, 50 to the second. Below 512 the error rate rises and the text begins to loop. */
    private static final int LEAST_WINDOW = 512;

    private static final int FULL_WINDOW = 1500;
    private static final int WINDOW_MARGIN = 128;
    private static final int POSITIONS_PER_SECOND = 50;
    private static final int MAX_PROMPT_TOKENS = 64;
    private static final int MAX_DRAFT_TOKENS = 40;
    private static final int LONE_SPACE = 220;
    private static final Pattern LOOP = Pattern.compile("(.{4,60}?)\\1{3,}");

    /** Whisper's matrices are too small to gain from more. */
    private static final int MOST_USEFUL_THREADS = 4;

    /**
     * @param audio at most 30 s at {@link #RATE}
     * @param language an ISO code; absent to let the model tell
     * @param prompt names and words to expect, or empty
     * @param draft a guess at how the text begins. All of it is checked in one run, so a good one saves a run per token
     */
    public record Request(short[] audio, @Nullable String language, String prompt, String draft) {}

    /** @param logProbability the mean over its tokens */
    public record Result(String text, double noSpeech, double logProbability) {}

    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    private final WhisperDimensions size;
    private final SpecialTokens special;
    private final Vocabulary vocabulary;
    private final LogMel logMel;
    private final OrtSession encoder;
    private final OrtSession decoder;

    /** @param caches where built graphs are looked for and kept, best first */
    public Whisper(Path model, List<Path> caches, int threads) {
        try {
            size = WhisperDimensions.read(model);
            special = SpecialTokens.read(model);
            vocabulary = new Vocabulary(model.resolve("vocab.json"), special.end());
            logMel = new LogMel(size.mels());
            Path graphs = WhisperGraphCache.graphsOf(model, size, caches);
            encoder = open(graphs.resolve("encoder.onnx"), threads, false);
            // Its steps are too short to wake a thread for, and it waits for memory more than it computes.
            decoder = open(graphs.resolve("decoder.onnx"), Math.max(1, threads / 2), true);
        } catch (IOException | OrtException e) {
            throw new IllegalStateException(
                    "Cannot use the Whisper model in %s: %s. Check OPENLINES_WHISPER_MODEL, or delete that folder and %s to have them made again."
                            .formatted(model, e.getMessage(), caches.get(0)),
                    e);
        }
    }

    /** Loads and warms up the store's model. Its graphs go in the data folder when the cache is read-only. */
    public static Whisper load(ModelStore models, Path dataDir, OptionalInt threads) {
        int cores = Math.min(MOST_USEFUL_THREADS, Runtime.getRuntime().availableProcessors());
        Whisper whisper = new Whisper(
                models.whisper(),
                List.of(models.dir().resolve("whisper-graphs"), dataDir.resolve("transcription/whisper-graphs")),
                threads.orElse(cores));
        whisper.warmUp();
        return whisper;
    }

    /** The ISO codes that the model knows. */
    public Set<String> languages() {
        return special.languages().isEmpty()
                ? Set.of("en")
                : special.languages().keySet();
    }

    /** @param spin whether threads keep their cores between the steps of one run. Between runs they never do */
    private OrtSession open(Path graph, int threads, boolean spin) throws OrtException {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(threads);
            options.addConfigEntry("session.intra_op.allow_spinning", spin ? "1" : "0");
            options.addConfigEntry("session.force_spinning_stop", "1");
            // Shapes differ from run to run, so a plan of memory would be kept for each.
            options.setMemoryPatternOptimization(false);
            return runtime.createSession(graph.toString(), options);
        }
    }

    /** Runs every step once, so that the first caller does not pay for memory and compilation. */
    private void warmUp() {
        transcribe(
                new Request(new short[2 * RATE], "en", "Ann.", "Good evening."),
                LEAST_WINDOW,
                new WhisperCancellation());
    }

    /** @throws java.util.concurrent.CancellationException once cancelled */
    public Result transcribe(Request request, WhisperCancellation cancellation) {
        int needed = request.audio().length * POSITIONS_PER_SECOND / RATE + WINDOW_MARGIN;
        int window = Math.min(FULL_WINDOW, Math.max(LEAST_WINDOW, needed));
        Result result = transcribe(request, window, cancellation);
        if (window < FULL_WINDOW
                && result.noSpeech() < 0.5
                && LOOP.matcher(result.text()).find()) {
            return transcribe(new Request(request.audio(), request.language(), "", ""), FULL_WINDOW, cancellation);
        }
        return result;
    }

    @Override
    public void close() throws OrtException {
        encoder.close();
        decoder.close();
    }

    private Result transcribe(Request request, int window, WhisperCancellation cancellation) {
        long[] shape = {1, size.mels(), 2L * window};
        try (OrtSession.RunOptions options = new OrtSession.RunOptions();
                OnnxTensor features = OnnxTensor.createTensor(runtime, logMel.of(request.audio(), 2 * window), shape)) {
            cancellation.watch(options);
            try {
                cancellation.check();
                OrtSession.Result heard = encoder.run(Map.of(WhisperGraphBuilder.FEATURES, features), options);
                try (WhisperDecoder decoding = new WhisperDecoder(decoder, options, size, heard)) {
                    return decode(decoding, request);
                }
            } finally {
                cancellation.watch(null);
            }
        } catch (OrtException e) {
            cancellation.check();
            throw new IllegalStateException("Whisper failed", e);
        }
    }

    private Result decode(WhisperDecoder decoding, Request request) throws OrtException {
        FloatBuffer first = decoding.feed(opening(request.prompt()), 1).get(0);
        double noSpeech = Math.exp(logProbability(first, special.noSpeech(), first.limit()));

        int limit = Math.min(size.positions() / 2, 8 + 7 * request.audio().length / RATE);
        if (!"en".equals(request.language())) {
            // Other languages, and above all other scripts, take more tokens for the same speech.
            limit = Math.min(size.positions() / 2, 2 * limit);
        }
        List<Integer> draft = encode(request.draft(), Math.min(limit - 1, MAX_DRAFT_TOKENS));
        List<Integer> fed = new ArrayList<>(task(request.language(), first));
        fed.addAll(draft);
        List<FloatBuffer> rows = decoding.feed(fed, draft.size() + 1);

        List<Integer> text = new ArrayList<>();
        double sum = 0;
        while (text.size() < limit) {
            FloatBuffer logits = rows.get(0);
            int token = likeliest(logits, text.isEmpty());
            sum += logProbability(logits, token, special.end() + 1);
            if (token == special.end()) {
                break;
            }
            if (rows.size() > 1 && draft.get(text.size()) == token) {
                rows = rows.subList(1, rows.size());
            } else {
                decoding.forget(rows.size() - 1);
                rows = decoding.feed(List.of(token), 1);
            }
            text.add(token);
        }
        return new Result(vocabulary.decode(text).strip(), noSpeech, sum / (text.size() + 1));
    }

    private List<Integer> opening(String prompt) {
        List<Integer> tokens = new ArrayList<>(encode(prompt, MAX_PROMPT_TOKENS));
        if (!tokens.isEmpty()) {
            tokens.add(0, special.earlierText());
        }
        tokens.add(special.start());
        return tokens;
    }

    private List<Integer> task(@Nullable String language, FloatBuffer first) {
        if (special.languages().isEmpty()) {
            return List.of(special.noTimestamps());
        }
        Integer token = language == null ? null : special.languages().get(language);
        if (token == null) {
            token = Collections.max(special.languages().values(), Comparator.comparing(first::get));
        }
        return List.of(token, special.transcribe(), special.noTimestamps());
    }

    private List<Integer> encode(String text, int most) {
        List<Integer> tokens = vocabulary.encode(" " + text);
        return tokens.subList(0, Math.min(most, tokens.size()));
    }

    private int likeliest(FloatBuffer logits, boolean first) {
        int best = 0;
        float highest = Float.NEGATIVE_INFINITY;
        for (int id = 0, last = first ? special.end() - 1 : special.end(); id <= last; id++) {
            float logit = logits.get(id);
            if (logit > highest && !special.suppressed().get(id) && !(first && id == LONE_SPACE)) {
                highest = logit;
                best = id;
            }
        }
        return best;
    }

    /** Among the ids below {@code count}. Those that are far less likely are left out of the sum, which is most. */
    private static double logProbability(FloatBuffer logits, int token, int count) {
        float own = logits.get(token);
        double sum = 0;
        for (int id = 0; id < count; id++) {
            float lead = logits.get(id) - own;
            if (lead > -12) {
                sum += Math.exp(lead);
            }
        }
        return -Math.log(sum);
    }
}
