package org.openlines.contracts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What audio-router tells the console and the queue. */
public sealed interface RouterState extends State {
    /**
     * @param device absent when the show runs in the browser
     * @param callerChannels the channels, counted from 1, that call-queue-service may give to callers
     */
    record Channels(@Nullable String device, boolean present, int count, List<Integer> callerChannels)
            implements RouterState {
        public static final String KEY = "channels";

        @Override
        public String key() {
            return KEY;
        }
    }
}
