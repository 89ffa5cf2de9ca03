package org.openlines.queue.air;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.IntStream;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.StateView;
import org.openlines.queue.config.QueueConfig;

/** The sound device's channels that callers may have. */
@Singleton
public class CallerChannels {
    private final StateView state;
    private final List<Integer> configured;

    CallerChannels(StateView state, QueueConfig config) {
        this.state = state;
        // The first two and the last two channels are not for callers.
        int count = config.audioChannels().orElse(AirDecisions.MAX_ON_AIR + 4);
        configured = IntStream.rangeClosed(3, count - 2).boxed().toList();
    }

    /** The router's map; until it has sent one, what the settings imply. */
    public List<Integer> current() {
        return state.get(RouterState.Channels.KEY, RouterState.Channels.class)
                .map(RouterState.Channels::callerChannels)
                .orElse(configured);
    }
}
