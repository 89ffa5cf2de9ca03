package org.openlines.bench.speech;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openlines.bench.Home;
import org.openlines.bench.LineProcess;
import org.openlines.bench.Python;

/** The peer engine, set up as its docs advise for a CPU: int8, greedy, and a thread for each core. */
public final class FasterWhisper {
    private FasterWhisper() {}

    /** Whisper base for CTranslate2, converted at the first {@link #start} from the weights that the product uses. */
    public static Path model() {
        return Home.scratch().resolve("faster-whisper-base");
    }

    /** Makes {@link #model} if it is missing, in an environment that has faster-whisper and safetensors. */
    public static void convert(Python python) throws IOException, InterruptedException {
        if (Files.exists(model())) {
            return;
        }
        try (LineProcess ours = new LineProcess("Whisper", WhisperBench.ourCommand())) {
            Process converter = new ProcessBuilder(
                            python.command("peer_whisper.py", ours.ask(""), model().toString(), "1"))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            converter.getOutputStream().close();
            if (converter.waitFor() != 0) {
                throw new IllegalStateException("Whisper could not be converted. The converter's message is above.");
            }
        }
    }

    /** It answers the path of 16 kHz PCM with milliseconds, a tab and the text. */
    static LineProcess start(Path weights) throws IOException, InterruptedException {
        Python python = new Python(
                "faster-whisper", List.of("faster-whisper==1.2.1", "ctranslate2==4.9.4", "safetensors==0.6.2"));
        String threads = Integer.toString(Runtime.getRuntime().availableProcessors());
        return new LineProcess(
                "faster-whisper", python.command("peer_whisper.py", weights.toString(), model().toString(), threads));
    }
}
