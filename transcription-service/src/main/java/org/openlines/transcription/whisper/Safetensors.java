package org.openlines.transcription.whisper;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.openlines.contracts.Json;

/** The published weights, mapped and never read into the heap. */
final class Safetensors implements AutoCloseable {
    private static final long MAX_HEADER_BYTES = 16 << 20;

    /** Row-major values. */
    record Tensor(long[] shape, ByteBuffer bytes, boolean half) {
        int rows() {
            return (int) shape[0];
        }

        int size() {
            return bytes.capacity() / (half ? Short.BYTES : Float.BYTES);
        }

        float get(int index) {
            return half ? widen(bytes.getShort(index * Short.BYTES)) : bytes.getFloat(index * Float.BYTES);
        }
    }

    private final FileChannel file;
    private final JsonNode header;
    private final long dataStart;

    Safetensors(Path path) throws IOException {
        file = FileChannel.open(path);
        try {
            long length = map(0, Long.BYTES).getLong();
            if (length <= 0 || length > MAX_HEADER_BYTES) {
                throw new IOException("it is no safetensors file");
            }
            byte[] json = new byte[(int) length];
            map(Long.BYTES, length).get(json);
            header = Json.MAPPER.readTree(json);
            dataStart = Long.BYTES + length;
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    boolean has(String name) {
        return header.has(name);
    }

    Tensor get(String name) throws IOException {
        JsonNode entry = header.path(name);
        String type = entry.path("dtype").asText();
        if (!type.equals("F32") && !type.equals("F16")) {
            throw new IOException(has(name) ? name + " is " + type + ", not F32 or F16" : "it has no " + name);
        }
        long[] shape = new long[entry.path("shape").size()];
        Arrays.setAll(shape, axis -> entry.path("shape").path(axis).asLong());
        long begin = entry.path("data_offsets").path(0).asLong();
        long length = entry.path("data_offsets").path(1).asLong() - begin;
        Tensor tensor = new Tensor(shape, map(dataStart + begin, length), type.equals("F16"));
        if (shape.length == 0
                || Arrays.stream(shape).anyMatch(side -> side <= 0 || side > tensor.size())
                || tensor.size() != Arrays.stream(shape).reduce(1, (a, b) -> a * b)) {
            throw new IOException(name + " is not of the size that its shape says");
        }
        return tensor;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private ByteBuffer map(long offset, long length) throws IOException {
        if (offset < 0 || length < 0 || length > Integer.MAX_VALUE || offset > file.size() - length) {
            throw new IOException("it is cut short");
        }
        return file.map(FileChannel.MapMode.READ_ONLY, offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Moves a half's exponent and fraction into a float's, and corrects the bias by a factor. Weights are finite. */
    static float widen(short half) {
        float magnitude = Float.intBitsToFloat((half & 0x7FFF) << 13) * 0x1p112f;
        return half < 0 ? -magnitude : magnitude;
    }
}
