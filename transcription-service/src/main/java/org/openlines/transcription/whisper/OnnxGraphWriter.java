package org.openlines.transcription.whisper;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Writes one ONNX model as {@code NAME.onnx}. Its weights stream into {@code NAME.data}, which the runtime maps, so
 * neither building nor loading holds them in the heap.
 */
final class OnnxGraphWriter implements AutoCloseable {
    private static final String MICROSOFT = "com.microsoft";
    private static final Set<String> MICROSOFT_OPERATORS =
            Set.of("Gelu", "MultiHeadAttention", "DynamicQuantizeMatMul");
    private static final int PAGE_BYTES = 4096;

    private final GraphProto.Builder graph = GraphProto.newBuilder();
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final Path folder;
    private final String name;
    private final FileChannel data;
    private int values;

    OnnxGraphWriter(Path folder, String name) throws IOException {
        this.folder = folder;
        this.name = name;
        data = FileChannel.open(
                folder.resolve(name + ".data"), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    static AttributeProto attribute(String name, long value) {
        return named(name, AttributeProto.AttributeType.INT).setI(value).build();
    }

    static AttributeProto attribute(String name, List<Long> list) {
        return named(name, AttributeProto.AttributeType.INTS).addAllInts(list).build();
    }

    /** @param shape a negative size varies from run to run */
    String input(String input, DataType type, long... shape) {
        ValueInfoProto.Builder info = describe(input, type);
        for (long size : shape) {
            var axis = info.getTypeBuilder()
                    .getTensorTypeBuilder()
                    .getShapeBuilder()
                    .addDimBuilder();
            if (size >= 0) {
                axis.setDimValue(size);
            }
        }
        graph.addInput(info);
        return input;
    }

    void output(String output, String value) {
        node("Identity", List.of(value), List.of(output));
        graph.addOutput(describe(output, DataType.FLOAT));
    }

    /** Adds a node with one output, and returns that output's name. */
    String apply(String operator, List<String> inputs, AttributeProto... attributes) {
        String output = fresh();
        node(operator, inputs, List.of(output), attributes);
        return output;
    }

    void node(String operator, List<String> inputs, List<String> outputs, AttributeProto... attributes) {
        graph.addNode(NodeProto.newBuilder()
                .setOpType(operator)
                .setDomain(MICROSOFT_OPERATORS.contains(operator) ? MICROSOFT : "")
                .addAllInput(inputs)
                .addAllOutput(outputs)
                .addAllAttribute(List.of(attributes)));
    }

    String fresh() {
        return "v" + values++;
    }

    String integers(long... list) {
        TensorProto.Builder tensor = tensor(DataType.INT64, list.length);
        Arrays.stream(list).forEach(tensor::addInt64Data);
        graph.addInitializer(tensor);
        return tensor.getName();
    }

    String floats(IntToDoubleFunction valueAt, long... shape) throws IOException {
        long offset = data.position();
        for (int i = 0, count = count(shape); i < count; i++) {
            room().putFloat((float) valueAt.applyAsDouble(i));
        }
        return stored(tensor(DataType.FLOAT, shape), offset);
    }

    String bytes(IntUnaryOperator valueAt, long... shape) throws IOException {
        long offset = data.position();
        for (int i = 0, count = count(shape); i < count; i++) {
            room().put((byte) valueAt.applyAsInt(i));
        }
        return stored(tensor(DataType.INT8, shape), offset);
    }

    void save() throws IOException {
        data.force(true);
        ModelProto model = ModelProto.newBuilder()
                .setIrVersion(9)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(17))
                .addOpsetImport(
                        OperatorSetIdProto.newBuilder().setDomain(MICROSOFT).setVersion(1))
                .setGraph(graph.setName(name))
                .build();
        Files.write(
                folder.resolve(name + ".onnx"),
                model.toByteArray(),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SYNC);
    }

    @Override
    public void close() throws IOException {
        data.close();
    }

    private String stored(TensorProto.Builder tensor, long offset) throws IOException {
        flush();
        long end = data.position();
        data.position((end + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES);
        graph.addInitializer(tensor.setDataLocation(TensorProto.DataLocation.EXTERNAL)
                .addExternalData(entry("location", name + ".data"))
                .addExternalData(entry("offset", Long.toString(offset)))
                .addExternalData(entry("length", Long.toString(end - offset))));
        return tensor.getName();
    }

    private ByteBuffer room() throws IOException {
        if (!pending.hasRemaining()) {
            flush();
        }
        return pending;
    }

    private void flush() throws IOException {
        pending.flip();
        while (pending.hasRemaining()) {
            data.write(pending);
        }
        pending.clear();
    }

    private TensorProto.Builder tensor(DataType type, long... shape) {
        TensorProto.Builder tensor = TensorProto.newBuilder().setName(fresh()).setDataType(type.getNumber());
        Arrays.stream(shape).forEach(tensor::addDims);
        return tensor;
    }

    private static int count(long[] shape) {
        return Math.toIntExact(Arrays.stream(shape).reduce(1, (a, b) -> a * b));
    }

    private static ValueInfoProto.Builder describe(String name, DataType type) {
        ValueInfoProto.Builder info = ValueInfoProto.newBuilder().setName(name);
        info.getTypeBuilder().getTensorTypeBuilder().setElemType(type.getNumber());
        return info;
    }

    private static AttributeProto.Builder named(String name, AttributeProto.AttributeType type) {
        return AttributeProto.newBuilder().setName(name).setType(type);
    }

    private static StringStringEntryProto entry(String key, String value) {
        return StringStringEntryProto.newBuilder().setKey(key).setValue(value).build();
    }
}
