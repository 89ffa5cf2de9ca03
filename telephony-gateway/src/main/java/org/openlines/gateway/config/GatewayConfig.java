package org.openlines.gateway.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.Optional;
import java.util.OptionalInt;
import org.openlines.service.config.Range;
import org.openlines.service.config.SettingMappings;

/** The gateway's settings, but for the carriers', which are in {@link CarrierConfig}. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface GatewayConfig {
    String AUDIOSOCKET_PORT = "OPENLINES_AUDIOSOCKET_PORT";
    String AUDIOSOCKET_ALLOW = "OPENLINES_AUDIOSOCKET_ALLOW";

    /** How long calls in conversation may go on after SIGTERM before they are moved to another gateway. */
    @WithName("OPENLINES_DRAIN_SECONDS")
    @WithDefault("20")
    @Range(min = 0, max = 86_400)
    int drainSeconds();

    @WithName("OPENLINES_AUDIOSOCKET_HOST")
    @WithDefault("127.0.0.1")
    String audioSocketHost();

    /** AudioSocket is off without it. */
    @WithName(AUDIOSOCKET_PORT)
    @Range(min = 1, max = 65_535)
    OptionalInt audioSocketPort();

    /** The addresses and networks from which a PBX may connect. Required with a port. */
    @WithName(AUDIOSOCKET_ALLOW)
    Optional<String> audioSocketAllow();
}
