package org.openlines.transcription.whisper;

import static org.openlines.transcription.whisper.OnnxGraphWriter.attribute;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Builds Whisper's encoder and decoder from the published weights. The encoder takes a window of any length, and gives
 * the keys and values that the decoder attends to, so they are made once per turn.
 */
final class WhisperGraphBuilder {
    static final String FEATURES = "features";
    static final String TOKENS = "tokens";
    static final String POSITIONS = "positions";

    /** The first of the tokens for which logits are wanted, counted from the end when negative. */
    static final String LOGITS_FROM = "logits_from";

    static final String LOGITS = "logits";
    static final String HEARD = "heard_";
    static final String PAST = "past_";
    static final String PRESENT = "present_";

    /** The full 127 can saturate the 16-bit sums of AVX2. */
    private static final float INT8_RANGE = 63;

    private final OnnxGraphWriter graph;
    private final Safetensors weights;
    private final WhisperDimensions size;

    private WhisperGraphBuilder(OnnxGraphWriter graph, Safetensors weights, WhisperDimensions size) {
        this.graph = graph;
        this.weights = weights;
        this.size = size;
    }

    static void build(Path model, WhisperDimensions size, Path folder) throws IOException {
        try (Safetensors weights = new Safetensors(model.resolve("model.safetensors"));
                OnnxGraphWriter encoder = new OnnxGraphWriter(folder, "encoder");
                OnnxGraphWriter decoder = new OnnxGraphWriter(folder, "decoder")) {
            new WhisperGraphBuilder(encoder, weights, size).encoder();
            new WhisperGraphBuilder(decoder, weights, size).decoder();
        }
    }

    private void encoder() throws IOException {
        String x = graph.input(FEATURES, DataType.FLOAT, 1, size.mels(), -1);
        x = convolution(convolution(x, "encoder.conv1", 1), "encoder.conv2", 2);
        x = graph.apply("Transpose", List.of(x), attribute("perm", List.of(0L, 2L, 1L)));
        String length = graph.apply("Shape", List.of(x), attribute("start", 1), attribute("end", 2));
        x = add(x, graph.apply("Slice", List.of(weight("encoder.embed_positions.weight"), graph.integers(0), length)));
        for (int i = 0; i < size.encoderLayers(); i++) {
            String layer = "encoder.layers." + i;
            String attended =
                    graph.apply("MultiHeadAttention", projections(x, layer), attribute("num_heads", size.heads()));
            x = feedForward(add(x, linear(attended, layer + ".self_attn.out_proj")), layer);
        }
        x = norm(x, "encoder.layer_norm");
        String byHead = graph.integers(1, -1, size.heads(), WhisperDimensions.HEAD_WIDTH);
        for (int i = 0; i < 2 * size.decoderLayers(); i++) {
            String projected =
                    linear(x, "decoder.layers." + i / 2 + ".encoder_attn." + (i % 2 == 0 ? "k_proj" : "v_proj"));
            String split = graph.apply("Reshape", List.of(projected, byHead));
            graph.output(
                    HEARD + i, graph.apply("Transpose", List.of(split), attribute("perm", List.of(0L, 2L, 1L, 3L))));
        }
        graph.save();
    }

    private void decoder() throws IOException {
        String x = add(embedding("decoder.embed_tokens", TOKENS), embedding("decoder.embed_positions", POSITIONS));
        for (int i = 0; i < size.decoderLayers(); i++) {
            String layer = "decoder.layers." + i;
            x = add(x, linear(selfAttention(x, layer, 2 * i), layer + ".self_attn.out_proj"));
            String query = linear(norm(x, layer + ".encoder_attn_layer_norm"), layer + ".encoder_attn.q_proj");
            String attended = graph.apply(
                    "MultiHeadAttention",
                    List.of(query, cache(HEARD + 2 * i), cache(HEARD + (2 * i + 1))),
                    attribute("num_heads", size.heads()));
            x = feedForward(add(x, linear(attended, layer + ".encoder_attn.out_proj")), layer);
        }
        String from = graph.input(LOGITS_FROM, DataType.INT64, 1);
        x = graph.apply("Slice", List.of(x, from, graph.integers(Long.MAX_VALUE), graph.integers(1)));
        graph.output(LOGITS, linear(norm(x, "decoder.layer_norm"), "decoder.embed_tokens"));
        graph.save();
    }

    private String selfAttention(String x, String layer, int slot) throws IOException {
        List<String> inputs = new ArrayList<>(projections(x, layer));
        inputs.addAll(List.of("", "", "", cache(PAST + slot), cache(PAST + (slot + 1))));
        List<String> outputs = List.of(graph.fresh(), graph.fresh(), graph.fresh());
        graph.node(
                "MultiHeadAttention",
                inputs,
                outputs,
                attribute("num_heads", size.heads()),
                attribute("unidirectional", 1));
        graph.output(PRESENT + slot, outputs.get(1));
        graph.output(PRESENT + (slot + 1), outputs.get(2));
        return outputs.get(0);
    }

    private List<String> projections(String x, String layer) throws IOException {
        String normed = norm(x, layer + ".self_attn_layer_norm");
        return List.of(
                linear(normed, layer + ".self_attn.q_proj"),
                linear(normed, layer + ".self_attn.k_proj"),
                linear(normed, layer + ".self_attn.v_proj"));
    }

    private String feedForward(String x, String layer) throws IOException {
        String wide = linear(norm(x, layer + ".final_layer_norm"), layer + ".fc1");
        return add(x, linear(graph.apply("Gelu", List.of(wide)), layer + ".fc2"));
    }

    private String linear(String x, String name) throws IOException {
        Safetensors.Tensor matrix = weights.get("model." + name + ".weight");
        int outputs = matrix.rows();
        int inputs = matrix.size() / outputs;
        String bias = weights.has("model." + name + ".bias") ? weight(name + ".bias") : "";
        if (!inInt8(name)) {
            String transposed = graph.floats(i -> matrix.get(i % outputs * inputs + i / outputs), inputs, outputs);
            String product = graph.apply("MatMul", List.of(x, transposed));
            return bias.isEmpty() ? product : add(product, bias);
        }
        float[] scales = new float[outputs];
        Arrays.fill(scales, Float.MIN_NORMAL);
        for (int i = 0; i < matrix.size(); i++) {
            scales[i / inputs] = Math.max(scales[i / inputs], Math.abs(matrix.get(i)) / INT8_RANGE);
        }
        String transposed = graph.bytes(
                i -> Math.round(matrix.get(i % outputs * inputs + i / outputs) / scales[i % outputs]), inputs, outputs);
        return graph.apply(
                "DynamicQuantizeMatMul", List.of(x, transposed, graph.floats(i -> scales[i], outputs), "", bias));
    }

    /** What enters the encoder's {@code fc2} has outliers, and rounding it adds two points to the error rate. */
    private static boolean inInt8(String name) {
        return !(name.startsWith("encoder.") && name.endsWith(".fc2"));
    }

    private String convolution(String x, String name, long stride) throws IOException {
        String convolved = graph.apply(
                "Conv",
                List.of(x, weight(name + ".weight"), weight(name + ".bias")),
                attribute("pads", List.of(1L, 1L)),
                attribute("strides", List.of(stride)));
        return graph.apply("Gelu", List.of(convolved));
    }

    private String embedding(String name, String input) throws IOException {
        return graph.apply("Gather", List.of(weight(name + ".weight"), graph.input(input, DataType.INT64, 1, -1)));
    }

    private String norm(String x, String name) throws IOException {
        return graph.apply("LayerNormalization", List.of(x, weight(name + ".weight"), weight(name + ".bias")));
    }

    private String cache(String name) {
        return graph.input(name, DataType.FLOAT, 1, size.heads(), -1, WhisperDimensions.HEAD_WIDTH);
    }

    private String add(String a, String b) {
        return graph.apply("Add", List.of(a, b));
    }

    private String weight(String name) throws IOException {
        Safetensors.Tensor tensor = weights.get("model." + name);
        return graph.floats(tensor::get, tensor.shape());
    }
}
