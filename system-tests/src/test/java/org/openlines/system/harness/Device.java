package org.openlines.system.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openlines.audio.Pcm;
import org.openlines.simulator.Wait;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.sound.Tape;
import org.openlines.testing.Prerequisite;

/** The studio's sound device: a null sink of a private PulseAudio server, read back channel by channel. */
public final class Device implements AutoCloseable {
    public static final int CHANNELS = 8;

    private static final int RATE = 48_000;
    private static final int FRAME = RATE / 50;

    /** ALSA's own order, so that nothing is remixed between the router and the sink. */
    private static final String CHANNEL_MAP =
            "front-left,front-right,rear-left,rear-right,front-center,lfe,side-left,side-right";

    private final String server;
    private final List<Tape> channels =
            Stream.generate(() -> new Tape(RATE)).limit(CHANNELS).toList();
    private final Process recorder;

    Device(String server) {
        this.server = server;
        recorder = start("parec", "--device=studio.monitor", "--channels=" + CHANNELS, "--channel-map=" + CHANNEL_MAP);
        Thread reader = new Thread(this::record, "sound-device");
        reader.setDaemon(true);
        reader.start();
    }

    /** What has come out of this channel, counted from 1, since listening began. */
    public Tape channel(int number) {
        return channels.get(number - 1);
    }

    /** Plays this into the device's input, as a microphone would, and returns when it has been played. */
    public void speakIntoMicrophone(Sound sound) {
        Process player = start("pacat", "--device=microphone", "--channels=1");
        try (OutputStream in = player.getOutputStream()) {
            in.write(sound.at(RATE).pcm());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Wait.until("the microphone's sound to end", () -> !player.isAlive());
    }

    @Override
    public void close() {
        recorder.destroy();
    }

    /** Empty where PulseAudio or its ALSA plug-in is not installed. */
    static Optional<Process> startServer(Path folder) throws IOException {
        if (!Prerequisite.PULSEAUDIO.isPresent()) {
            return Optional.empty();
        }
        Path socket = Files.createDirectories(folder).resolve("socket");
        ProcessBuilder command = new ProcessBuilder(
                "pulseaudio",
                "-n",
                "--daemonize=no",
                "--exit-idle-time=-1",
                "--use-pid-file=no",
                "--disable-shm",
                "-L",
                "module-native-protocol-unix auth-anonymous=1 socket=" + socket,
                "-L",
                "module-null-sink sink_name=studio norewinds=1 format=s16le rate=48000 channels=8 channel_map="
                        + CHANNEL_MAP,
                "-L",
                "module-null-sink sink_name=microphone norewinds=1 format=s16le rate=48000 channels=1",
                "-F",
                Files.writeString(
                                folder.resolve("defaults.pa"),
                                "set-default-sink studio\nset-default-source microphone.monitor\n")
                        .toString());
        command.environment()
                .putAll(Map.of(
                        "HOME",
                        folder.toString(),
                        "XDG_RUNTIME_DIR",
                        folder.toString(),
                        "XDG_CONFIG_HOME",
                        folder.toString()));
        Process server = command.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        Wait.until("PulseAudio to start", () -> Files.exists(socket));
        return Optional.of(server);
    }

    private Process start(String program, String... options) {
        List<String> command = new ArrayList<>(List.of(
                program, "--server=" + server, "--raw", "--format=s16le", "--rate=" + RATE, "--latency-msec=40"));
        command.addAll(List.of(options));
        try {
            return new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void record() {
        byte[] bytes = new byte[FRAME * CHANNELS * Short.BYTES];
        try (InputStream in = recorder.getInputStream()) {
            while (in.readNBytes(bytes, 0, bytes.length) == bytes.length) {
                short[] interleaved = Pcm.fromBytes(bytes);
                for (int channel = 0; channel < CHANNELS; channel++) {
                    short[] frame = new short[FRAME];
                    for (int i = 0; i < FRAME; i++) {
                        frame[i] = interleaved[i * CHANNELS + channel];
                    }
                    channels.get(channel).append(frame);
                }
            }
        } catch (IOException closed) {
            // The tapes stop, which whoever waits on them reports.
        }
    }
}
