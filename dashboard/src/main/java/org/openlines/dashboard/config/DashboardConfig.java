package org.openlines.dashboard.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithName;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.openlines.service.config.SettingMappings;

@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface DashboardConfig {
    /** The host's own token. It also signs the cookies. */
    @WithName("OPENLINES_API_TOKEN")
    String apiToken();

    /** The console's address in a browser, where a proxy changes the Host header. */
    @WithName("OPENLINES_CONSOLE_URL")
    Optional<URI> consoleUrl();

    /** Where the launcher writes the process ids that the status shows. */
    @WithName("OPENLINES_PIDS_FILE")
    Optional<Path> pidsFile();

    /** Read here only to probe whether Kafka is up. */
    @WithName("KAFKA_BOOTSTRAP_SERVERS")
    Optional<String> kafkaServers();

    /** Read here only to probe whether Redis is up. */
    @WithName("REDIS_URL")
    Optional<String> redisUrl();
}
