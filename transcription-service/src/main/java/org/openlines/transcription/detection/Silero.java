package org.openlines.transcription.detection;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.openlines.audio.Pcm;

/** Silero's detector. Its tensors are made once and lent to each stream in turn, so it belongs to one thread. */
public final class Silero {
    private static final int CONTEXT_SAMPLES = 64;
    private static final int STATE_VALUES = 2 * 128;

    private final FloatBuffer samples = direct(CONTEXT_SAMPLES + SpeechDetector.WINDOW_SAMPLES);
    private final FloatBuffer stateBefore = direct(STATE_VALUES);
    private final FloatBuffer stateAfter = direct(STATE_VALUES);
    private final FloatBuffer verdict = direct(1);
    private final Map<String, OnnxTensor> inputs;
    private final Map<String, OnnxTensor> outputs;
    private final OrtSession session;

    public Silero(Path model) {
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        long[] stateShape = {2, 1, STATE_VALUES / 2};
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setInterOpNumThreads(1);
            session = runtime.createSession(model.toString(), options);
            inputs = Map.of(
                    "input", OnnxTensor.createTensor(runtime, samples, new long[] {1, samples.capacity()}),
                    "state", OnnxTensor.createTensor(runtime, stateBefore, stateShape),
                    "sr", OnnxTensor.createTensor(runtime, 16_000L));
            outputs = Map.of(
                    "output", OnnxTensor.createTensor(runtime, verdict, new long[] {1, 1}),
                    "stateN", OnnxTensor.createTensor(runtime, stateAfter, stateShape));
            session.run(inputs, outputs).close();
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

    private static FloatBuffer direct(int values) {
        return ByteBuffer.allocateDirect(values * Float.BYTES)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }

    private final class Stream implements SpeechDetector {
        private final float[] state = new float[STATE_VALUES];
        private final float[] context = new float[CONTEXT_SAMPLES];

        @Override
        public float probability(short[] window) {
            samples.put(0, context).put(CONTEXT_SAMPLES, Pcm.toFloats(window));
            stateBefore.put(0, state);
            try {
                session.run(inputs, outputs).close();
            } catch (OrtException e) {
                throw new IllegalStateException("Silero failed", e);
            }
            stateAfter.get(0, state);
            samples.get(WINDOW_SAMPLES, context);
            return verdict.get(0);
        }

        @Override
        public void reset() {
            Arrays.fill(state, 0);
            Arrays.fill(context, 0);
        }
    }
}
