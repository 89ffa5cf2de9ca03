package org.openlines.queue.board;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The counts that change with every call. */
public final class Tally {
    private static final int RECENT_CALLS = 10;

    public long lastOrder;
    public int lastSerial;
    public List<Long> airSeconds = new ArrayList<>();
    public List<Long> agentSeconds = new ArrayList<>();
    public String dialDay = "";
    public int dialled;
    /** By phone host. */
    public Map<String, WrongPins> wrongPins = new LinkedHashMap<>();

    public record WrongPins(int count, Instant last) {}

    public static void note(List<Long> recent, Duration length) {
        recent.add(length.toSeconds());
        if (recent.size() > RECENT_CALLS) {
            recent.remove(0);
        }
    }
}
