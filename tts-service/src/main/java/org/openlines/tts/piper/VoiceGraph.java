package org.openlines.tts.piper;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Cuts a voice's graph in two. The planner turns a whole sentence into frames of 12 ms, in a quarter of the time. The
 * vocoder turns frames into sound and looks only at their neighbours, so it can be run on a few at a time.
 */
final class VoiceGraph {
    private static final String NOISE = "steady_noise";

    /** A prime, so that no channel repeats another. */
    private static final int NOISE_VALUES = 32_749;

    private final ModelProto model;
    private final String frames;

    /** The weights stay in the mapped file, and out of the heap. */
    VoiceGraph(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            CodedInputStream in = UnsafeByteOperations.unsafeWrap(
                            channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()))
                    .newCodedInput();
            in.enableAliasing(true);
            model = withSteadyNoise(ModelProto.parseFrom(in));
        }
        frames = findFrames(model.getGraph().getNodeList(), file);
    }

    /** The name of the planner's output and of the vocoder's input: floats of shape [1, channels, frames]. */
    String frames() {
        return frames;
    }

    ModelProto planner() {
        return part(List.of(), floats(frames));
    }

    ModelProto vocoder() {
        return part(
                List.of(floats(frames)), floats(model.getGraph().getOutput(0).getName()));
    }

    /** The vocoder opens with a convolution, and then makes the first step up in rate. */
    private static String findFrames(List<NodeProto> nodes, Path file) throws IOException {
        String value = nodes.stream()
                .filter(node -> node.getOpType().equals("ConvTranspose"))
                .map(node -> node.getInput(0))
                .findFirst()
                .orElse("");
        for (int i = nodes.size() - 1; i >= 0; i--) {
            NodeProto node = nodes.get(i);
            if (node.getOutputList().contains(value) && node.getInputCount() > 0) {
                value = node.getInput(0);
                if (node.getOpType().equals("Conv")) {
                    return value;
                }
            }
        }
        throw new IOException(file + " is not a Piper voice");
    }

    /** All that the output needs, back to the given values or to the voice's own inputs. */
    private ModelProto part(List<ValueInfoProto> given, ValueInfoProto output) {
        GraphProto whole = model.getGraph();
        Set<String> needed = new HashSet<>(Set.of(output.getName()));
        Deque<NodeProto> nodes = new ArrayDeque<>();
        for (int i = whole.getNodeCount() - 1; i >= 0; i--) {
            NodeProto node = whole.getNode(i);
            if (node.getOutputList().stream().anyMatch(needed::contains)) {
                nodes.addFirst(node);
                noteInputs(node, needed);
                given.forEach(value -> needed.remove(value.getName()));
            }
        }
        GraphProto.Builder part = GraphProto.newBuilder()
                .setName(whole.getName())
                .addAllNode(nodes)
                .addAllInput(given)
                .addOutput(output);
        whole.getInputList().stream()
                .filter(input -> needed.contains(input.getName()))
                .forEach(part::addInput);
        whole.getInitializerList().stream()
                .filter(weight -> needed.contains(weight.getName()))
                .forEach(part::addInitializer);
        return model.toBuilder().setGraph(part).build();
    }

    private static void noteInputs(NodeProto node, Set<String> needed) {
        node.getInputList().stream().filter(name -> !name.isEmpty()).forEach(needed::add);
        node.getAttributeList()
                .forEach(branch -> branch.getG().getNodeList().forEach(inner -> noteInputs(inner, needed)));
    }

    /** Takes the voice's noise from a table, so that a sentence sounds on air as it did when it was tried. */
    private static ModelProto withSteadyNoise(ModelProto model) {
        GraphProto.Builder graph = model.getGraph().toBuilder().clearNode();
        TensorProto.Builder table = TensorProto.newBuilder()
                .setName(NOISE)
                .setDataType(TensorProto.DataType.FLOAT.getNumber())
                .addDims(NOISE_VALUES);
        Random random = new Random(1);
        for (int i = 0; i < NOISE_VALUES; i++) {
            table.addFloatData((float) random.nextGaussian());
        }
        graph.addInitializer(table);
        String zero = number(graph, 0);
        String one = number(graph, 1);
        String length = number(graph, NOISE_VALUES);
        for (NodeProto node : model.getGraph().getNodeList()) {
            if (node.getOpType().equals("RandomNormalLike")) {
                String like = node.getInput(0);
                String places = apply(graph, "Range", zero, apply(graph, "Size", like), one);
                String values = apply(graph, "Gather", NOISE, apply(graph, "Mod", places, length));
                graph.addNode(NodeProto.newBuilder()
                        .setOpType("Reshape")
                        .addAllInput(List.of(values, apply(graph, "Shape", like)))
                        .addOutput(node.getOutput(0)));
            } else {
                graph.addNode(node);
            }
        }
        return model.toBuilder().setGraph(graph).build();
    }

    private static String apply(GraphProto.Builder graph, String operator, String... inputs) {
        String output = NOISE + "_step_" + graph.getNodeCount();
        graph.addNode(NodeProto.newBuilder()
                .setOpType(operator)
                .addAllInput(List.of(inputs))
                .addOutput(output));
        return output;
    }

    private static String number(GraphProto.Builder graph, long value) {
        String name = NOISE + "_" + value;
        graph.addInitializer(TensorProto.newBuilder()
                .setName(name)
                .setDataType(TensorProto.DataType.INT64.getNumber())
                .addInt64Data(value));
        return name;
    }

    private static ValueInfoProto floats(String name) {
        ValueInfoProto.Builder info = ValueInfoProto.newBuilder().setName(name);
        info.getTypeBuilder().getTensorTypeBuilder().setElemType(TensorProto.DataType.FLOAT.getNumber());
        return info.build();
    }
}
