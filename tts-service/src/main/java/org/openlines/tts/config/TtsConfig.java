package org.openlines.tts.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import org.openlines.service.config.Range;
import org.openlines.service.config.SettingMappings;

/** The settings of tts-service. Each provider's key, address and model are read by prefix, in HostedProviders. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface TtsConfig {
    /** How long a hosted provider may take for its first audio, and for each later piece, before the next is tried. */
    @WithName("OPENLINES_TTS_TIMEOUT_MS")
    @WithDefault("2500")
    @Range(min = 100, max = 60_000)
    int timeoutMs();

    /** Sent as the {@code Cartesia-Version} header. */
    @WithName("CARTESIA_VERSION")
    @WithDefault("2026-03-01")
    String cartesiaVersion();
}
