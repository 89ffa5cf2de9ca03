package org.openlines.queue.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.util.OptionalInt;
import org.openlines.service.config.Range;
import org.openlines.service.config.SettingMappings;

/** The settings of call-queue-service. */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface QueueConfig {
    int MAX_QUEUE_SIZE = 10_000;
    int MAX_CONCURRENCY = 1_000;

    /** How many callers may wait. A change made at the console holds until this setting changes. */
    @WithName("MAX_QUEUE_SIZE")
    @WithDefault("100")
    @Range(min = 0, max = MAX_QUEUE_SIZE)
    int maxQueueSize();

    /** How many calls may be with agents at once. A change made at the console holds until this setting changes. */
    @WithName("MAX_CONCURRENCY")
    @WithDefault("5")
    @Range(min = 0, max = MAX_CONCURRENCY)
    int maxConcurrency();

    /** Whether the AI screener talks to waiting callers. A change made at the console holds until this setting changes. */
    @WithName("OPENLINES_SCREENER")
    @WithDefault("on")
    boolean screener();

    /** The channels of the sound device, until the router has said which are for callers. */
    @WithName("OPENLINES_AUDIO_CHANNELS")
    @Range(min = 1, max = 256)
    OptionalInt audioChannels();
}
