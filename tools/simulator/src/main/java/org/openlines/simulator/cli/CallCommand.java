package org.openlines.simulator.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Wav;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.sound.SoundFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code openlines call}. */
@Command(
        name = "call",
        mixinStandardHelpOptions = true,
        description =
                "Phones the running studio, one caller for each file. A caller speaks once taken or answered, or after --wait.")
final class CallCommand implements Callable<Integer> {
    private static final int MAX_CALLERS = 300;
    private static final int MAX_SECONDS = 3_600;
    private static final Duration LOOK = Duration.ofMillis(100);
    private static final Duration PAUSE = Duration.ofMillis(900);

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "WAV, FLAC, MP3, M4A or Ogg, at most an hour long.")
    private List<Path> files = List.of();

    @Option(names = "--record", paramLabel = "OUT.wav", description = "Keeps what the callers heard, one channel each.")
    private @Nullable Path record;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long a caller holds before speaking anyway (${DEFAULT-VALUE}).")
    private int waitSeconds = 20;

    @Option(
            names = "--stay",
            paramLabel = "SECONDS",
            description = "How long a caller listens after speaking (${DEFAULT-VALUE}).")
    private int staySeconds = 8;

    @Override
    public Integer call() {
        checkOptions();
        List<Sound> sounds = files.stream().map(SoundFiles::read).toList();
        try (StudioConnection studio = new StudioConnection()) {
            List<Caller> callers = new ArrayList<>();
            for (int i = 0; i < files.size(); i++) {
                Call call = studio.carrier().call("+1646555%04d".formatted(1000 + i));
                call.heard().keepOnly(record == null ? PAUSE : SoundFiles.LONGEST.multipliedBy(3));
                callers.add(new Caller(files.get(i), sounds.get(i), call));
            }
            while (callers.stream().anyMatch(caller -> !caller.done)) {
                callers.forEach(caller -> caller.step(studio.state(caller.call.sid())));
                Wait.sleep(LOOK);
            }
            if (record != null) {
                save(callers.stream().map(caller -> caller.call.heard().all()).toList(), record);
            }
            return callers.stream().allMatch(caller -> caller.call.streams() > 0) ? 0 : 1;
        }
    }

    /** Everything that can be refused is refused before anybody dials. */
    private void checkOptions() {
        if (files.size() > MAX_CALLERS) {
            throw new IllegalArgumentException(
                    "That is " + files.size() + " callers. Name at most " + MAX_CALLERS + " files.");
        }
        if (Math.min(waitSeconds, staySeconds) < 0 || Math.max(waitSeconds, staySeconds) > MAX_SECONDS) {
            throw new IllegalArgumentException("--wait and --stay take 0 to " + MAX_SECONDS + " seconds.");
        }
        if (record == null) {
            return;
        }
        Path out = record.toAbsolutePath().normalize();
        if (Files.isDirectory(out)
                || !Files.isDirectory(out.resolve("..").normalize())
                || !Files.isWritable(out.resolve("..").normalize())) {
            throw new IllegalArgumentException(record + " cannot be written. Name a file in a folder that exists.");
        }
        if (files.stream().anyMatch(file -> isSame(file, out))) {
            throw new IllegalArgumentException(record + " is also a file to play. Record to another name.");
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }

    private static void save(List<Sound> heard, Path file) {
        int channels = heard.size();
        short[] interleaved = new short
                [channels
                        * heard.stream()
                                .mapToInt(sound -> sound.samples().length)
                                .max()
                                .orElse(0)];
        for (int channel = 0; channel < channels; channel++) {
            short[] samples = heard.get(channel).samples();
            for (int i = 0; i < samples.length; i++) {
                interleaved[i * channels + channel] = samples[i];
            }
        }
        try {
            Files.write(file, Wav.of(interleaved, heard.get(0).rate(), channels));
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be written: " + e.getMessage(), e);
        }
        System.out.println("Recorded " + file);
    }

    private final class Caller {
        private final Path file;
        private final Sound sound;
        private final Call call;
        private String state = "";
        private @Nullable Duration spokenUntil;
        private boolean done;

        Caller(Path file, Sound sound, Call call) {
            this.file = file;
            this.sound = sound;
            this.call = call;
        }

        void step(String now) {
            if (done) {
                return;
            }
            if (!now.isEmpty() && !now.equals(state) && !now.equals("ended")) {
                state = now;
                report(now.replace('_', ' '));
            }
            Duration time = call.heard().mark();
            if (call.ended()) {
                done = true;
                report(
                        call.streams() > 0
                                ? "the studio hung up"
                                : "not answered: " + (call.told().isEmpty() ? call : call.told()));
            } else if (spokenUntil == null && isMyTurn(time)) {
                report("speaking");
                call.say(sound);
                spokenUntil = time.plus(sound.length());
            } else if (spokenUntil != null && time.compareTo(spokenUntil.plusSeconds(staySeconds)) > 0) {
                done = true;
                call.hangUp();
                report("hung up");
            }
        }

        private boolean isMyTurn(Duration time) {
            boolean asked = Set.of("with_agent", "screening", "voicemail").contains(state)
                    && time.compareTo(PAUSE.multipliedBy(3)) > 0
                    && call.heard().last(PAUSE).loudness() < Sound.AUDIBLE_DB;
            return call.connected()
                    && (asked || state.equals("on_air") || state.equals("talkback") || time.toSeconds() >= waitSeconds);
        }

        private void report(String what) {
            System.out.println(file + ": " + what);
        }
    }
}
