package org.openlines.service.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import io.smallrye.config.WithParentName;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.openlines.contracts.Service;

/** The settings that the services share. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface StudioConfig {
    /** The secret that services show each other. */
    @WithName("OPENLINES_INTERNAL_TOKEN")
    String internalToken();

    /** Opens the metrics, and nothing else. */
    @WithName("OPENLINES_METRICS_TOKEN")
    @Matches(regex = "[!-~]{16,200}", mustBe = "16 to 200 letters, digits and punctuation, without spaces")
    Optional<String> metricsToken();

    /** A service keeps its files in a folder of its own in there. */
    @WithName("OPENLINES_DATA_DIR")
    @WithDefault("data")
    Path dataDir();

    /** The gateway's address as carriers see it. */
    @WithName("OPENLINES_PUBLIC_URL")
    @FallbackName("TWILIO_WEBHOOK_BASE_URL")
    Optional<URI> publicUrl();

    /** This replica's stable name. */
    @WithName("OPENLINES_INSTANCE")
    @FallbackName("HOSTNAME")
    Optional<String> instance();

    @WithName("OPENLINES_HTTP_HOST")
    @WithDefault("127.0.0.1")
    String httpHost();

    @WithName("OPENLINES_HTTP_PORT")
    @WithDefault("8080")
    @Range(min = 1, max = 65_535)
    int httpPort();

    @WithParentName
    ServiceUrls urls();

    /** Where the services are reached. */
    interface ServiceUrls {
        @WithName("OPENLINES_URL_TELEPHONY_GATEWAY")
        @WithDefault("http://telephony-gateway:8080")
        URI gateway();

        @WithName("OPENLINES_URL_CALL_QUEUE_SERVICE")
        @WithDefault("http://call-queue-service:8080")
        URI queue();

        @WithName("OPENLINES_URL_TRANSCRIPTION_SERVICE")
        @WithDefault("http://transcription-service:8080")
        URI transcription();

        @WithName("OPENLINES_URL_AGENT_SERVICE")
        @WithDefault("http://agent-service:8080")
        URI agent();

        @WithName("OPENLINES_URL_TTS_SERVICE")
        @WithDefault("http://tts-service:8080")
        URI tts();

        @WithName("OPENLINES_URL_AUDIO_ROUTER")
        @WithDefault("http://audio-router:8080")
        URI router();

        @WithName("OPENLINES_URL_DASHBOARD")
        @WithDefault("http://dashboard:8080")
        URI dashboard();
    }

    default URI url(Service service) {
        return switch (service) {
            case TELEPHONY_GATEWAY -> urls().gateway();
            case CALL_QUEUE_SERVICE -> urls().queue();
            case TRANSCRIPTION_SERVICE -> urls().transcription();
            case AGENT_SERVICE -> urls().agent();
            case TTS_SERVICE -> urls().tts();
            case AUDIO_ROUTER -> urls().router();
            case DASHBOARD -> urls().dashboard();
        };
    }
}
