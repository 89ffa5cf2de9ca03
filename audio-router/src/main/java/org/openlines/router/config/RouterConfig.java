package org.openlines.router.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithName;
import java.util.Optional;
import java.util.OptionalInt;
import org.openlines.router.mixer.MixPlan;
import org.openlines.service.config.Range;
import org.openlines.service.config.SettingMappings;

/** The router's settings. What is chosen in the console is stored in the data folder, and overrides these. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface RouterConfig {
    /** Part of the name of the output that has a channel for each party. */
    @WithName("OPENLINES_AUDIO_DEVICE")
    Optional<String> device();

    /** How many of that device's channels to use. */
    @WithName("OPENLINES_AUDIO_CHANNELS")
    @Range(min = 2, max = MixPlan.CHANNELS)
    OptionalInt channels();

    /** Part of the name of the host's microphone, for a host who does not use the browser's. */
    @WithName("OPENLINES_HOST_MIC")
    Optional<String> hostMic();

    /** Part of the name of the output for the host's headphones. */
    @WithName("OPENLINES_HOST_HEADPHONES")
    Optional<String> hostHeadphones();

    /** The Icecast mount, with its user and password. */
    @WithName("OPENLINES_ICECAST_URL")
    Optional<String> icecastUrl();
}
