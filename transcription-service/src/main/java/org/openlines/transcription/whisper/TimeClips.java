package org.openlines.transcription.whisper;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Settings;
import org.openlines.models.ModelStore;
import org.openlines.service.config.SettingMappings;
import org.openlines.transcription.config.TranscriptionConfig;

/**
 * Whisper base without the service around it, for {@code openlines bench whisper}. A line of input names a file of
 * 16 kHz PCM, and is answered with milliseconds, a tab and the text. An empty line asks for the model's folder.
 */
public final class TimeClips {
    private TimeClips() {}

    public static void main(String[] args) throws IOException {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("OPENLINES_WHISPER_MODEL", "base");
        Settings settings = new Settings(environment);
        ModelStore models = new ModelStore(settings);
        TranscriptionConfig config = SettingMappings.of(TranscriptionConfig.class, settings);
        Whisper whisper = Whisper.load(models, settings.dataDir(), config.whisperThreads());
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String file = in.readLine(); file != null; file = in.readLine()) {
            out.println(file.isEmpty() ? models.whisper() : time(whisper, Path.of(file)));
        }
    }

    private static String time(Whisper whisper, Path file) throws IOException {
        Whisper.Request request = new Whisper.Request(Pcm.fromBytes(Files.readAllBytes(file)), "en", "", "");
        long began = System.nanoTime();
        String text = whisper.transcribe(request, new WhisperCancellation()).text();
        return (System.nanoTime() - began) / 1e6 + "\t" + text.replaceAll("\\s+", " ");
    }
}
