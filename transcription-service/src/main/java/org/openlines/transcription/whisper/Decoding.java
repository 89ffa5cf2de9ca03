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
final class Decoding implements AutoCloseable {
    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    private final OrtSession decoder;
    private final OrtSession.RunOptions options;
    private final Dimensions size;
    private final Map<String, OnnxTensor> inputs = new HashMap<>();
    private int length;

    Decoding(OrtSession decoder, OrtSession.RunOptions options, Dimensions size, OrtSession.Result heard)
            throws OrtException {
        this.decoder = decoder;
        this.options = options;
        this.size = size;
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            take(GraphBuilder.HEARD + i, heard.get(i));
            take(GraphBuilder.PAST + i, cache(FloatBuffer.allocate(0), 0));
        }
    }

    /** Appends the tokens, and returns the logits that follow each of the last {@code wanted}. */
    List<FloatBuffer> feed(List<Integer> tokens, int wanted) throws OrtException {
        long[] ids = tokens.stream().mapToLong(Integer::longValue).toArray();
        long[] positions = LongStream.range(length, (long) length + ids.length).toArray();
        take(GraphBuilder.TOKENS, OnnxTensor.createTensor(runtime, new long[][] {ids}));
        take(GraphBuilder.POSITIONS, OnnxTensor.createTensor(runtime, new long[][] {positions}));
        take(GraphBuilder.LOGITS_FROM, OnnxTensor.createTensor(runtime, new long[] {-wanted}));
        OrtSession.Result result = decoder.run(inputs, options);
        length += ids.length;
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            take(GraphBuilder.PAST + i, result.get(GraphBuilder.PRESENT + i).orElseThrow());
        }
        try (OnnxTensor logits = (OnnxTensor) result.get(GraphBuilder.LOGITS).orElseThrow()) {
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
            FloatBuffer all =
                    Objects.requireNonNull(inputs.get(GraphBuilder.PAST + i)).getFloatBuffer();
            FloatBuffer shorter = FloatBuffer.allocate(kept * size.width());
            for (int head = 0; head < size.heads(); head++) {
                shorter.put(all.slice(head * length * Dimensions.HEAD_WIDTH, kept * Dimensions.HEAD_WIDTH));
            }
            take(GraphBuilder.PAST + i, cache(shorter.flip(), kept));
        }
        length = kept;
    }

    @Override
    public void close() {
        inputs.values().forEach(OnnxTensor::close);
    }

    private OnnxTensor cache(FloatBuffer values, int positions) throws OrtException {
        return OnnxTensor.createTensor(runtime, values, new long[] {1, size.heads(), positions, Dimensions.HEAD_WIDTH});
    }

    /** Owns the value from here on, and closes the one that it replaces. */
    private void take(String name, OnnxValue value) {
        OnnxTensor replaced = inputs.put(name, (OnnxTensor) value);
        if (replaced != null) {
            replaced.close();
        }
    }
}
