package org.openlines.router.routing;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;

/**
 * What each channel of the sound device carries, counted from 1.
 *
 * @param programme the left and right of the delayed programme, or empty
 * @param headphones the host's return
 */
public record ChannelMap(
        @Nullable Integer host,
        @Nullable Integer ai,
        List<Integer> callers,
        @Nullable Integer music,
        @Nullable Integer effects,
        List<Integer> programme,
        @Nullable Integer headphones) {
    private static final int FEWEST_FOR_SEPARATE_CHANNELS = 5;

    public ChannelMap {
        callers = Objects.requireNonNullElse(callers, List.of());
        programme = Objects.requireNonNullElse(programme, List.of());
    }

    /** Host, AI, callers, music and effects; on a device too narrow for that, the programme. */
    public static ChannelMap usual(int count) {
        if (count < FEWEST_FOR_SEPARATE_CHANNELS) {
            return new ChannelMap(null, null, List.of(), null, null, List.of(1, 2), null);
        }
        List<Integer> callers = IntStream.rangeClosed(3, count - 2).boxed().toList();
        return new ChannelMap(1, 2, callers, count - 1, count, List.of(), null);
    }

    public boolean fits(int count) {
        return faults(count).isEmpty();
    }

    public void check(int count) {
        Fields fields = new Fields();
        faults(count).forEach(fields::reject);
        fields.check();
    }

    private Map<String, String> faults(int count) {
        Map<String, String> faults = new LinkedHashMap<>();
        if (!programme.isEmpty() && programme.size() != 2) {
            faults.put("programme", "must be two channels, left and right");
        }
        Set<Integer> taken = new HashSet<>();
        uses().forEach((use, channels) -> {
            for (Integer channel : channels) {
                if (channel == null || channel < 1 || channel > count) {
                    faults.putIfAbsent(use, "must be from 1 to " + count);
                } else if (!taken.add(channel)) {
                    faults.putIfAbsent(use, "names channel " + channel + ", which is used twice");
                }
            }
        });
        return faults;
    }

    private Map<String, List<Integer>> uses() {
        Map<String, List<Integer>> uses = new LinkedHashMap<>();
        uses.put("host", listed(host));
        uses.put("ai", listed(ai));
        uses.put("callers", callers);
        uses.put("music", listed(music));
        uses.put("effects", listed(effects));
        uses.put("programme", programme);
        uses.put("headphones", listed(headphones));
        return uses;
    }

    private static List<Integer> listed(@Nullable Integer channel) {
        return channel == null ? List.of() : List.of(channel);
    }
}
