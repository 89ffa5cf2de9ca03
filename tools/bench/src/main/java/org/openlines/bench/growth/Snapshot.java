package org.openlines.bench.growth;

import java.nio.charset.StandardCharsets;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;

/** What a console is sent when it connects. */
final class Snapshot {
    private Snapshot() {}

    static double kilobytes(Api api) {
        try (Events console = Events.open(api)) {
            return console.seen("snapshot").get(0).toString().getBytes(StandardCharsets.UTF_8).length / 1e3;
        }
    }
}
