package org.openlines.transcription.whisper;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** The decoder at work on one stretch of audio. Keys and values stay in native memory from one run to the next. */
final class WhisperDecoder implements AutoCloseable {
    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    private final OrtSession decoder;
    private final OrtSession.RunOptions options;
    private final WhisperDimensions size;
    private final Map<String, OnnxTensor> inputs = new HashMap<>();
    private int length;

    WhisperDecoder(OrtSession decoder, OrtSession.RunOptions options, WhisperDimensions size, OrtSession.Result heard)
            throws OrtException {
        this.decoder = decoder;
        this.options = options;
        this.size = size;
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            take(WhisperGraphBuilder.HEARD + i, heard.get(i));
            take(WhisperGraphBuilder.PAST + i, cache(FloatBuffer.allocate(0), 0));
        }
    }

    /** Appends the tokens, and returns the logits that follow each of the last {@code wanted}. */
    List<FloatBuffer> feed(List<Integer> tokens, int wanted) throws OrtException {
        long[] ids = tokens.stream().mapToLong(Integer::longValue).toArray();
        long[] positions = LongStream.range(length, (long) length + ids.length).toArray();
        take(WhisperGraphBuilder.TOKENS, OnnxTensor.createTensor(runtime, new long[][] {ids}));
        take(WhisperGraphBuilder.POSITIONS, OnnxTensor.createTensor(runtime, new long[][] {positions}));
        take(WhisperGraphBuilder.LOGITS_FROM, OnnxTensor.createTensor(runtime, new long[] {-wanted}));
        OrtSession.Result result = decoder.run(inputs, options);
        length += ids.length;
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            take(
                    WhisperGraphBuilder.PAST + i,
                    result.get(WhisperGraphBuilder.PRESENT + i).orElseThrow());
        }
        try (OnnxTensor logits =
                (OnnxTensor) result.get(WhisperGraphBuilder.LOGITS).orElseThrow()) {
            FloatBuffer all = logits.getFloatBuffer();
            int each = all.remaining() / wanted;
            List<FloatBuffer> rows = new ArrayList<>();
            for (int row = 0; row < wanted; row++) {
                rows.add(all.slice(row * each, each));
            }
            return rows;
        }
    }

    /** Takes back the last tokens that were fed. */
    void forget(int count) throws OrtException {
        if (count == 0) {
            return;
        }
        int kept = length - count;
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            FloatBuffer all = Objects.requireNonNull(inputs.get(WhisperGraphBuilder.PAST + i))
                    .getFloatBuffer();
            FloatBuffer shorter = FloatBuffer.allocate(kept * size.width());
            for (int head = 0; head < size.heads(); head++) {
                shorter.put(
                        all.slice(head * length * WhisperDimensions.HEAD_WIDTH, kept * WhisperDimensions.HEAD_WIDTH));
            }
            take(WhisperGraphBuilder.PAST + i, cache(shorter.flip(), kept));
        }
        length = kept;
    }

    @Override
    public void close() {
        inputs.values().forEach(OnnxTensor::close);
    }

    private OnnxTensor cache(FloatBuffer values, int positions) throws OrtException {
        return OnnxTensor.createTensor(
                runtime, values, new long[] {1, size.heads(), positions, WhisperDimensions.HEAD_WIDTH});
    }

    /** Owns the value from here on, and closes the one that it replaces. */
    private void take(String name, OnnxValue value) {
        OnnxTensor replaced = inputs.put(name, (OnnxTensor) value);
        if (replaced != null) {
            replaced.close();
        }
    }
}
