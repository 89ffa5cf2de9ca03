package org.openlines.bench.speech;

import java.nio.file.Path;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.sound.SoundFiles;

/** @param transcript empty where nobody speaks */
public record Clip(Path file, String name, String speaker, String transcript) {
    public boolean isLibriSpeech() {
        return name.startsWith("read/librispeech-");
    }

    /** Unscripted talk by one person. */
    public boolean isTalk() {
        return name.startsWith("talk/ami-") && !speaker.contains("+");
    }

    public boolean isNoise() {
        return name.startsWith("nonspeech/");
    }

    public Sound sound() {
        return SoundFiles.read(file);
    }
}
