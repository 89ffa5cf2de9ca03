package org.openlines.router.routing;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.router.mixer.ChannelStrip;

/**
 * A leg that has a seat in the mixer, and where its voice is to go.
 *
 * @param peer who cues it or talks back to it
 * @param channel on the device, for a caller
 * @param silenced by its own service, whatever its fader says
 */
public record MixerLeg(
        int seat,
        ChannelStrip strip,
        String name,
        Line.Bus bus,
        @Nullable String peer,
        @Nullable Integer channel,
        boolean listens,
        boolean kept,
        boolean silenced) {
    static MixerLeg unseated(ChannelStrip strip, String name, Line.Bus bus, boolean listens, boolean silenced) {
        return new MixerLeg(-1, strip, name, bus, null, null, listens, true, silenced);
    }

    static MixerLeg unseated(ChannelStrip strip, Line line) {
        Line.Path path = line.path();
        boolean listens = path.feed() == Line.Feed.RETURN;
        return new MixerLeg(
                -1, strip, line.card().name(), path.bus(), path.peer(), line.channel(), listens, path.kept(), false);
    }

    MixerLeg seated(int at) {
        return new MixerLeg(at, strip, name, bus, peer, channel, listens, kept, silenced);
    }

    public String leg() {
        return strip.leg();
    }
}
