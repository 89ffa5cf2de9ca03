package org.openlines.router.recording;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openlines.router.ffmpeg.RawPcm;

/**
 * A {@link BroadcastWave} on disk, written and read at any place. What is never written is silence and takes no room.
 */
final class WaveFile implements AutoCloseable {
    private final FileChannel file;
    private final BroadcastWave format;

    private WaveFile(FileChannel file, BroadcastWave format) {
        this.file = file;
        this.format = format;
    }

    static WaveFile forWriting(Path path, BroadcastWave format) throws IOException {
        FileChannel channel = Files.exists(path)
                ? FileChannel.open(path, READ, WRITE)
                : FileChannel.open(path, READ, WRITE, CREATE_NEW, SPARSE);
        return new WaveFile(channel, format);
    }

    static WaveFile forReading(Path path, BroadcastWave format) throws IOException {
        return new WaveFile(FileChannel.open(path), format);
    }

    /** @param sample where {@code left[0]} belongs, counted from the start of the recording */
    void write(long sample, float[] left, float[] right, int from, int to) throws IOException {
        writeFully(RawPcm.bytes(format.channels(), left, right, from, to), offset(sample + from));
    }

    void read(long sample, float[] left, float[] right) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(left.length * format.bytesPerSample());
        while (sample >= format.timeReference() && bytes.hasRemaining()) {
            if (file.read(bytes, offset(sample) + bytes.position()) < 0) {
                break;
            }
        }
        RawPcm.read(bytes.flip(), format.channels(), left, right);
    }

    /** Makes all that has been written playable. */
    void updateHeader() throws IOException {
        writeFully(format.header(Math.max(0, file.size() - BroadcastWave.HEADER_BYTES) / format.bytesPerSample()), 0);
    }

    void force() throws IOException {
        file.force(false);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private long offset(long sample) {
        return BroadcastWave.HEADER_BYTES + (sample - format.timeReference()) * format.bytesPerSample();
    }

    private void writeFully(byte[] bytes, long offset) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            file.write(buffer, offset + buffer.position());
        }
    }
}
