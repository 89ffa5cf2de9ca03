package org.openlines.router.routing;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.router.mixer.Strip;

/**
 * A leg that has a seat in the mixer, and where its voice is to go.
 *
 * @param peer who cues it or talks back to it
 * @param channel on the device, for a caller
 * @param silenced by its own service, whatever its fader says
 */
public record Party(
        int seat,
        Strip strip,
        String name,
        Line.Bus bus,
        @Nullable String peer,
        @Nullable Integer channel,
        boolean listens,
        boolean kept,
        boolean silenced) {
    static Party unseated(Strip strip, String name, Line.Bus bus, boolean listens, boolean silenced) {
        return new Party(-1, strip, name, bus, null, null, listens, true, silenced);
    }

    static Party unseated(Strip strip, Line line) {
        Line.Path path = line.path();
        boolean listens = path.feed() == Line.Feed.RETURN;
        return new Party(
                -1, strip, line.card().name(), path.bus(), path.peer(), line.channel(), listens, path.kept(), false);
    }

    Party seated(int at) {
        return new Party(at, strip, name, bus, peer, channel, listens, kept, silenced);
    }

    public String leg() {
        return strip.leg();
    }
}
