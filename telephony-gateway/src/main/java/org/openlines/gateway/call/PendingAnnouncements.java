package org.openlines.gateway.call;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Calls;

/**
 * What each call has yet to be told. Every replica keeps this for every call, so that an announcement outlives the
 * stream and the gateway that it was first meant for.
 */
public final class PendingAnnouncements {
    static final Duration KEPT_FOR = Duration.ofSeconds(60);

    private static final int REMEMBERED_PER_CALL = 32;
    private static final int SWEEP_ABOVE_CALLS = 2_000;

    private static final class Entry {
        final Announce announce;
        final Instant at;
        boolean settled;

        Entry(Announce announce, Instant at) {
            this.announce = announce;
            this.at = at;
        }
    }

    private final InstantSource clock;
    private final Map<String, Deque<Entry>> byCall = new HashMap<>();

    public PendingAnnouncements(InstantSource clock) {
        this.clock = clock;
    }

    public static Announce greeting(String callSid, List<String> sentences) {
        return new Announce(callSid, Calls.Connected.GREETING, sentences, false, false);
    }

    /** False for a repeat. */
    synchronized boolean add(Announce announce) {
        if (byCall.size() > SWEEP_ABOVE_CALLS) {
            // An announcement that arrived after its line was removed is dropped only here.
            Instant oldest = clock.instant().minus(KEPT_FOR);
            byCall.values().removeIf(entries -> entries.getLast().at.isBefore(oldest));
        }
        Deque<Entry> entries = byCall.computeIfAbsent(announce.callSid(), sid -> new ArrayDeque<>());
        if (entries.stream().anyMatch(entry -> entry.announce.announcementId().equals(announce.announcementId()))) {
            return false;
        }
        if (announce.replace()) {
            entries.forEach(entry -> entry.settled = true);
        }
        entries.add(new Entry(announce, clock.instant()));
        if (entries.size() > REMEMBERED_PER_CALL) {
            entries.remove();
        }
        return true;
    }

    synchronized void settle(String callSid, String announcementId) {
        for (Entry entry : byCall.getOrDefault(callSid, new ArrayDeque<>())) {
            entry.settled |= entry.announce.announcementId().equals(announcementId);
        }
    }

    /** The greeting, where there is one, and then all that has not been played. */
    public synchronized List<Announce> owed(String callSid, List<String> greeting) {
        List<Announce> owed = new ArrayList<>();
        if (!greeting.isEmpty()) {
            owed.add(greeting(callSid, greeting));
        }
        Instant oldest = clock.instant().minus(KEPT_FOR);
        for (Entry entry : byCall.getOrDefault(callSid, new ArrayDeque<>())) {
            if (!entry.settled && entry.at.isAfter(oldest)) {
                owed.add(entry.announce);
            }
        }
        return owed;
    }

    synchronized void forget(String callSid) {
        byCall.remove(callSid);
    }
}
