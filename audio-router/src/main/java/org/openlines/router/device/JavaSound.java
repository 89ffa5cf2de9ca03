package org.openlines.router.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;

/** Java Sound: ALSA on Linux, Core Audio on macOS, and DirectSound, which has only two channels, on Windows. */
public final class JavaSound implements SoundSystem {
    private static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

    @Override
    public List<Device> devices() {
        List<Device> devices = new ArrayList<>();
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            Mixer mixer = AudioSystem.getMixer(info);
            int outputs = widest(mixer.getSourceLineInfo(), SourceDataLine.class);
            int inputs = widest(mixer.getTargetLineInfo(), TargetDataLine.class);
            if (outputs + inputs > 0) {
                devices.add(new Device(info.getName(), info.getDescription(), outputs, inputs, MAC));
            }
        }
        return devices;
    }

    @Override
    public Port openOutput(String name, int channels, int bufferFrames) throws IOException {
        try {
            SourceDataLine line = AudioSystem.getSourceDataLine(format(channels), find(name, SourceDataLine.class));
            line.open(format(channels), 2 * channels * Frames.SAMPLES * bufferFrames);
            return new OpenLine(line);
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public Port openInput(String name, int channels, int bufferFrames) throws IOException {
        try {
            TargetDataLine line = AudioSystem.getTargetDataLine(format(channels), find(name, TargetDataLine.class));
            line.open(format(channels), 2 * channels * Frames.SAMPLES * bufferFrames);
            return new OpenLine(line);
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private record OpenLine(DataLine line) implements Port {
        OpenLine {
            line.start();
        }

        /** Java Sound reports a native error as a short count. */
        @Override
        public boolean transfer(byte[] buffer) {
            int done = line instanceof SourceDataLine output
                    ? output.write(buffer, 0, buffer.length)
                    : ((TargetDataLine) line).read(buffer, 0, buffer.length);
            return done == buffer.length;
        }

        @Override
        public int queuedBytes() {
            return line.getBufferSize() - line.available();
        }

        @Override
        public void close() {
            line.close();
        }
    }

    private static AudioFormat format(int channels) {
        return new AudioFormat(Frames.RATE, 16, channels, true, false);
    }

    /** Windows lists a device's input and output as two mixers of one name. */
    private static Mixer.Info find(String name, Class<? extends DataLine> direction) throws IOException {
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            if (info.getName().equals(name) && AudioSystem.getMixer(info).isLineSupported(new Line.Info(direction))) {
                return info;
            }
        }
        throw new IOException("it is not connected");
    }

    private static int widest(Line.Info[] lines, Class<? extends DataLine> direction) {
        return Arrays.stream(lines)
                .filter(line -> line instanceof DataLine.Info && direction.equals(line.getLineClass()))
                .flatMap(line -> Arrays.stream(((DataLine.Info) line).getFormats()))
                .mapToInt(format ->
                        format.getChannels() == AudioSystem.NOT_SPECIFIED ? MixPlan.CHANNELS : format.getChannels())
                .max()
                .orElse(0);
    }
}
