package org.openlines.router.routing;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.JitterBuffer;

/**
 * The live audio of each person in the mixer: callers, and the headsets of hosts and producers. Frames are offered and
 * buffers read from any thread. Legs are added and removed only under the {@link MixPlanner}'s lock.
 */
final class VoiceInputs {
    /** A headset that sends nothing for this long has been disconnected. */
    private static final Duration HEADSET_TIMEOUT = Duration.ofSeconds(3);

    private final Map<String, ChannelStrip> byLeg = new ConcurrentHashMap<>();
    private final LongSupplier nanos;

    VoiceInputs(LongSupplier nanos) {
        this.nanos = nanos;
    }

    static boolean isHeadset(String leg) {
        return Legs.isHostOrCohost(leg) || Legs.isProducer(leg);
    }

    /** Returns false, and drops the frame, if its leg is not in the mixer. */
    boolean offer(AudioFrame frame) {
        ChannelStrip strip = byLeg.get(frame.leg());
        if (strip != null) {
            input(strip).offer(frame, nanos.getAsLong());
        }
        return strip != null;
    }

    void addHeadset(AudioFrame first) {
        LiveInput input = new LiveInput();
        input.offer(first, nanos.getAsLong());
        Kind kind = Legs.isProducer(first.leg()) ? Kind.PRODUCER : Kind.HOST;
        byLeg.putIfAbsent(first.leg(), new ChannelStrip(first.leg(), kind, input));
    }

    /** Returns whether there were any. */
    boolean removeSilentHeadsets() {
        long now = nanos.getAsLong();
        return byLeg.values()
                .removeIf(strip ->
                        strip.kind() != Kind.CALLER && now - input(strip).heardNanos() > HEADSET_TIMEOUT.toNanos());
    }

    /** In the order of their legs. */
    List<ChannelStrip> headsets() {
        return byLeg.values().stream()
                .filter(strip -> strip.kind() != Kind.CALLER)
                .sorted(Comparator.comparing(ChannelStrip::leg))
                .toList();
    }

    /** Adds the caller if they are new. */
    ChannelStrip caller(String callSid) {
        return byLeg.computeIfAbsent(callSid, sid -> new ChannelStrip(sid, Kind.CALLER, new LiveInput()));
    }

    void retainCallers(Set<String> callSids) {
        byLeg.values().removeIf(strip -> strip.kind() == Kind.CALLER && !callSids.contains(strip.leg()));
    }

    @Nullable
    ChannelStrip strip(String leg) {
        return byLeg.get(leg);
    }

    /** A snapshot, by leg. */
    Map<String, JitterBuffer> buffers() {
        Map<String, JitterBuffer> buffers = new LinkedHashMap<>();
        byLeg.forEach((leg, strip) -> buffers.put(leg, input(strip).buffer()));
        return buffers;
    }

    private static LiveInput input(ChannelStrip person) {
        return (LiveInput) person.input();
    }
}
