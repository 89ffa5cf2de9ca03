package org.openlines.transcription.detection;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openlines.audio.Pcm;

/**
 * Silero's detector. The windows that its streams {@linkplain SpeechDetector#expect expect} are judged in one run, which
 * halves the cost of each. Its tensors are made once and lent to the streams, so it belongs to one thread.
 */
public final class SileroVad {
    private static final int CONTEXT_SAMPLES = 64;
    private static final int ROW = CONTEXT_SAMPLES + SpeechDetector.WINDOW_SAMPLES;
    private static final int LAYERS = 2;
    private static final int LAYER_VALUES = 128;
    /** A larger batch gains nothing more. */
    private static final int MOST_AT_ONCE = 16;

    private record Tensors(Map<String, OnnxTensor> inputs, Map<String, OnnxTensor> outputs) {}

    private final FloatBuffer samples = direct(MOST_AT_ONCE * ROW);
    private final FloatBuffer stateBefore = direct(MOST_AT_ONCE * LAYERS * LAYER_VALUES);
    private final FloatBuffer stateAfter = direct(MOST_AT_ONCE * LAYERS * LAYER_VALUES);
    private final FloatBuffer verdicts = direct(MOST_AT_ONCE);
    /** Views of those buffers, for a batch of one, of two, and so on. */
    private final List<Tensors> batches = new ArrayList<>();

    private final Map<Stream, short[]> expected = new LinkedHashMap<>();
    private final OrtSession session;

    public SileroVad(Path model) {
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setInterOpNumThreads(1);
            session = runtime.createSession(model.toString(), options);
            OnnxTensor rate = OnnxTensor.createTensor(runtime, 16_000L);
            for (int size = 1; size <= MOST_AT_ONCE; size++) {
                batches.add(new Tensors(
                        Map.of(
                                "input", view(samples, size, ROW),
                                "state", view(stateBefore, LAYERS, size, LAYER_VALUES),
                                "sr", rate),
                        Map.of(
                                "output", view(verdicts, size, 1),
                                "stateN", view(stateAfter, LAYERS, size, LAYER_VALUES))));
            }
            run(1);
        } catch (OrtException e) {
            throw new IllegalStateException(
                    model
                            + " is not Silero's model, version 5 or 6. Check OPENLINES_VAD_MODEL, or delete the file to have it fetched again.",
                    e);
        }
    }

    public SpeechDetector newStream() {
        return new Stream();
    }

    private void judgeExpected() {
        try {
            List<Map.Entry<Stream, short[]>> batch = List.copyOf(expected.entrySet());
            for (int row = 0; row < batch.size(); row++) {
                batch.get(row).getKey().load(batch.get(row).getValue(), row, batch.size());
            }
            run(batch.size());
            for (int row = 0; row < batch.size(); row++) {
                batch.get(row).getKey().keep(row, batch.size());
            }
        } catch (OrtException e) {
            throw new IllegalStateException("Silero failed", e);
        } finally {
            expected.clear();
        }
    }

    private void run(int size) throws OrtException {
        Tensors tensors = batches.get(size - 1);
        session.run(tensors.inputs(), tensors.outputs()).close();
    }

    private static OnnxTensor view(FloatBuffer buffer, long... shape) throws OrtException {
        int values = (int) Arrays.stream(shape).reduce(1, Math::multiplyExact);
        return OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), buffer.slice(0, values), shape);
    }

    private static FloatBuffer direct(int values) {
        return ByteBuffer.allocateDirect(values * Float.BYTES)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }

    private final class Stream implements SpeechDetector {
        private final float[][] state = new float[LAYERS][LAYER_VALUES];
        private final float[] context = new float[CONTEXT_SAMPLES];
        /** Of the expected window, until it is asked for. */
        private float verdict = Float.NaN;

        @Override
        public void expect(short[] window) {
            expected.put(this, window);
            if (expected.size() == MOST_AT_ONCE) {
                judgeExpected();
            }
        }

        @Override
        public float probability(short[] window) {
            if (Float.isNaN(verdict)) {
                expected.put(this, window);
                judgeExpected();
            }
            float known = verdict;
            verdict = Float.NaN;
            return known;
        }

        @Override
        public void reset() {
            Arrays.stream(state).forEach(layer -> Arrays.fill(layer, 0));
            Arrays.fill(context, 0);
        }

        void load(short[] window, int row, int rows) {
            samples.put(row * ROW, context).put(row * ROW + CONTEXT_SAMPLES, Pcm.toFloats(window));
            for (int layer = 0; layer < LAYERS; layer++) {
                stateBefore.put((layer * rows + row) * LAYER_VALUES, state[layer]);
            }
        }

        void keep(int row, int rows) {
            for (int layer = 0; layer < LAYERS; layer++) {
                stateAfter.get((layer * rows + row) * LAYER_VALUES, state[layer]);
            }
            samples.get(row * ROW + WINDOW_SAMPLES, context);
            verdict = verdicts.get(row);
        }
    }
}
