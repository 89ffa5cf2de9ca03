package org.openlines.gateway.call;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.audio.Resampler;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.messaging.StateView;

/** Gives each frame of live audio to the legs whose path asks for it, and to no other. Confined to the call thread. */
final class LiveAudioFeeds {
    private final StateView state;
    private final ConnectedCalls calls;
    private final Map<List<Integer>, Resampler> programmeResamplers = new HashMap<>();

    LiveAudioFeeds(StateView state, ConnectedCalls calls) {
        this.state = state;
        this.calls = calls;
    }

    void returned(AudioFrame frame, long nowMs) {
        if (frame.leg().equals(Legs.PROGRAMME)) {
            playProgramme(frame, nowMs);
        } else if (calls.session(frame.leg()).orElse(null) instanceof CallLeg leg
                && leg.path().feed() == Line.Feed.RETURN) {
            leg.live(frame.samples(), frame.rate(), nowMs);
        }
    }

    /** Both lines must name each other, so that nobody is overheard while a join is half made. */
    void overheard(AudioFrame frame, long nowMs) {
        String peer = state.line(frame.leg()).map(line -> line.path().peer()).orElse(null);
        if (peer != null
                && !frame.has(AudioFrame.PLAYED)
                && calls.session(peer).orElse(null) instanceof CallLeg leg
                && leg.path().feed() == Line.Feed.PEER
                && frame.leg().equals(leg.path().peer())) {
            leg.live(frame.samples(), frame.rate(), nowMs);
        }
    }

    /** It is resampled once for each rate, not once for each caller. */
    private void playProgramme(AudioFrame frame, long nowMs) {
        Map<Integer, short[]> byRate = new HashMap<>();
        for (CallSession each : calls.sessions()) {
            if (each instanceof CallLeg leg && leg.path().feed() == Line.Feed.PROGRAMME) {
                leg.live(byRate.computeIfAbsent(leg.rate(), rate -> resample(frame, rate)), leg.rate(), nowMs);
            }
        }
    }

    private short[] resample(AudioFrame frame, int rate) {
        return programmeResamplers
                .computeIfAbsent(List.of(frame.rate(), rate), rates -> new Resampler(frame.rate(), rate))
                .process(frame.samples());
    }
}
