package org.openlines.bench.speech;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.audio.G711;
import org.openlines.bench.Home;
import org.openlines.bench.LineProcess;
import org.openlines.bench.Report;
import org.openlines.simulator.sound.Sound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Gives each clip, as a phone line leaves it, to both engines in turn. Each times itself, from samples to text. */
@Command(name = "whisper", description = "Whisper's time for a clip, beside faster-whisper's.")
public final class WhisperBench implements Callable<Integer> {
    private static final int WARM_UP_CLIPS = 3;

    private record Engine(LineProcess process, List<Double> millis, Map<Clip, String> heard) {
        Engine(LineProcess process) {
            this(process, new ArrayList<>(), new HashMap<>());
        }

        void measure(Clip clip, Path audio) throws IOException {
            String[] answer = process.ask(audio.toString()).split("\t", 2);
            millis.add(Double.parseDouble(answer[0]));
            heard.put(clip, answer[1]);
        }
    }

    @Mixin
    ClipsOption clipsOption = new ClipsOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Clip> clips = clipsOption.load(Clip::isLibriSpeech);
        WordErrors errors = new WordErrors();
        Path audio = Files.createTempFile("openlines-clip", ".pcm");
        try (LineProcess ourProcess = new LineProcess("Whisper", ourCommand());
                LineProcess peerProcess = FasterWhisper.start(Path.of(ourProcess.ask("")))) {
            for (Clip clip : clips.subList(0, Math.min(WARM_UP_CLIPS, clips.size()))) {
                Files.write(audio, overThePhone(clip.sound()).pcm());
                ourProcess.ask(audio.toString());
                peerProcess.ask(audio.toString());
            }
            Report report = new Report();
            Engine ours = new Engine(ourProcess);
            Engine peer = new Engine(peerProcess);
            List<Engine> order = new ArrayList<>(List.of(ours, peer));
            for (Clip clip : clips) {
                Files.write(audio, overThePhone(clip.sound()).pcm());
                Collections.reverse(order);
                for (Engine engine : order) {
                    engine.measure(clip, audio);
                }
            }
            report.spread("Open Lines", ours.millis(), "ms");
            report.spread("faster-whisper", peer.millis(), "ms");
            report.figure("Word errors, Open Lines", errors.percent(ours.heard()), "%");
            report.figure("Word errors, faster-whisper", errors.percent(peer.heard()), "%");
            report.atMost(
                    "Ratio of the medians",
                    Report.quantile(ours.millis(), 0.5) / Report.quantile(peer.millis(), 0.5),
                    0.3,
                    "");
            return report.exitCode();
        } finally {
            Files.delete(audio);
        }
    }

    private static Sound overThePhone(Sound sound) {
        Sound narrow = sound.at(8_000);
        return new Sound(G711.MU_LAW.decode(G711.MU_LAW.encode(narrow.samples())), narrow.rate()).at(16_000);
    }

    /** The service's own engine, out of the service as it was built. */
    static List<String> ourCommand() {
        Path application = Home.product().resolve("transcription-service/target/quarkus-app");
        String classPath = Stream.of("app", "lib/main", "lib/boot")
                .map(folder -> application.resolve(folder) + File.separator + "*")
                .collect(Collectors.joining(File.pathSeparator));
        return List.of(
                Home.java(),
                "-XX:+UseSerialGC",
                "-Xmn24m",
                "-cp",
                classPath,
                "org.openlines.transcription.whisper.TimeClips");
    }
}
