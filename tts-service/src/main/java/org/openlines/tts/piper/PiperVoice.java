package org.openlines.tts.piper;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** One Piper voice on ONNX Runtime. */
final class PiperVoice {
    /** A sentence as frames, channel after channel. */
    record Plan(FloatBuffer values, int channels, int frames) {}

    /** As far as a frame's sound depends on its neighbours, so that pieces join without a seam. */
    private static final int CONTEXT_FRAMES = 12;

    /** More would take the cores from the other engine, and gain little. */
    private static final int MOST_THREADS = 2;

    private static final String SPEAKER = "sid";

    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    private final PiperVoiceConfig config;
    private final Espeak espeak;
    private final String frames;
    private final OrtSession planner;
    private final OrtSession vocoder;

    /** @param file the {@code .onnx} file, with its {@code .onnx.json} beside it */
    PiperVoice(Path file, Espeak espeak) throws IOException, OrtException {
        this.espeak = espeak;
        config = new PiperVoiceConfig(Path.of(file + ".json"));
        VoiceGraph graph = new VoiceGraph(file);
        frames = graph.frames();
        planner = open(graph.planner());
        vocoder = open(graph.vocoder());
    }

    int rate() {
        return config.rate();
    }

    Plan plan(String sentence, double tempo) throws IOException, OrtException {
        long[] ids = config.ids(sentence, espeak);
        try (OnnxTensor input = OnnxTensor.createTensor(runtime, new long[][] {ids});
                OnnxTensor length = OnnxTensor.createTensor(runtime, new long[] {ids.length});
                OnnxTensor scales = OnnxTensor.createTensor(runtime, config.scales(tempo));
                OrtSession.Result result =
                        run(planner, Map.of("input", input, "input_lengths", length, "scales", scales))) {
            OnnxTensor planned = (OnnxTensor) result.get(0);
            long[] shape = planned.getInfo().getShape();
            return new Plan(planned.getFloatBuffer(), (int) shape[1], (int) shape[2]);
        }
    }

    /** The sound of the frames from {@code from} up to {@code to}, in [-1, 1]. */
    float[] sound(Plan plan, int from, int to) throws OrtException {
        int first = Math.max(0, from - CONTEXT_FRAMES);
        int count = Math.min(plan.frames(), to + CONTEXT_FRAMES) - first;
        FloatBuffer some = FloatBuffer.allocate(plan.channels() * count);
        for (int channel = 0; channel < plan.channels(); channel++) {
            some.put(plan.values().slice(channel * plan.frames() + first, count));
        }
        try (OnnxTensor input = OnnxTensor.createTensor(runtime, some.flip(), new long[] {1, plan.channels(), count});
                OrtSession.Result result = run(vocoder, Map.of(frames, input))) {
            FloatBuffer all = ((OnnxTensor) result.get(0)).getFloatBuffer();
            int perFrame = all.remaining() / count;
            float[] sound = new float[(to - from) * perFrame];
            all.get((from - first) * perFrame, sound);
            return sound;
        }
    }

    /** A multi-speaker voice uses its first speaker. */
    private OrtSession.Result run(OrtSession session, Map<String, OnnxTensor> inputs) throws OrtException {
        try (OnnxTensor speaker = OnnxTensor.createTensor(runtime, new long[] {0})) {
            Map<String, OnnxTensor> all = new HashMap<>(inputs);
            all.put(SPEAKER, speaker);
            all.keySet().retainAll(session.getInputNames());
            return session.run(all);
        }
    }

    private OrtSession open(ModelProto model) throws IOException, OrtException {
        Path file = Files.createTempFile("voice", ".onnx");
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            try (OutputStream out = Files.newOutputStream(file)) {
                model.writeTo(out);
            }
            options.setIntraOpNumThreads(
                    Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
            options.addConfigEntry("session.intra_op.allow_spinning", "0");
            // Optimising these graphs slows the start, and not the speech.
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
            options.setMemoryPatternOptimization(false);
            return runtime.createSession(file.toString(), options);
        } finally {
            Files.delete(file);
        }
    }
}
