package org.openlines.transcription.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.OptionalInt;
import org.openlines.service.config.Range;
import org.openlines.service.config.SettingMappings;

/** The settings of transcription-service. Each provider's key and address are read by prefix, in RecognizerFactory. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface TranscriptionConfig {
    /** The language until the host chooses one. It is checked against the model's languages once that has loaded. */
    @WithName("OPENLINES_LANGUAGE")
    @WithDefault("en")
    String language();

    /** The local model: tiny, base, small, a repository or a folder. */
    @WithName("OPENLINES_WHISPER_MODEL")
    @WithDefault("base")
    String whisperModel();

    /** When unset, one for each core, up to the number from which Whisper still gains. */
    @WithName("OPENLINES_WHISPER_THREADS")
    @Range(min = 1, max = 64)
    OptionalInt whisperThreads();
}
