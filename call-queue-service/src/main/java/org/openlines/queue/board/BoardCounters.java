package org.openlines.queue.board;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The counters that change with every call. Redis keeps them as one document, under these fields' names. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class BoardCounters {
    private static final int RECENT_CALLS = 10;

    private record WrongPins(int count, Instant last) {}

    private long lastOrder;
    private int lastSerial;
    private final List<Long> airSeconds = new ArrayList<>();
    private final List<Long> agentSeconds = new ArrayList<>();
    private String dialDay = "";
    private int dialled;

    /** By the id of the phone host. */
    private final Map<String, WrongPins> wrongPins = new LinkedHashMap<>();

    /** An order behind that of every call so far. */
    public double nextOrder() {
        return (double) ++lastOrder;
    }

    public int nextSerial() {
        return ++lastSerial;
    }

    public void restartSerialsAfter(int highestInUse) {
        lastSerial = highestInUse;
    }

    public void noteAirTime(Duration length) {
        note(airSeconds, length);
    }

    public void noteAgentTime(Duration length) {
        note(agentSeconds, length);
    }

    /** The mean length of the recent calls with agents, or on air. Empty before the first. */
    public OptionalDouble meanSeconds(boolean withAgents) {
        return (withAgents ? agentSeconds : airSeconds)
                .stream().mapToLong(Long::longValue).average();
    }

    public int dialsOn(LocalDate day) {
        return dialDay.equals(day.toString()) ? dialled : 0;
    }

    public void countDial(LocalDate day) {
        dialled = dialsOn(day) + 1;
        dialDay = day.toString();
    }

    public void uncountDial() {
        dialled = Math.max(0, dialled - 1);
    }

    public int wrongPinsOf(String hostId) {
        WrongPins wrong = wrongPins.get(hostId);
        return wrong == null ? 0 : wrong.count();
    }

    public void countWrongPin(String hostId, Instant now) {
        wrongPins.put(hostId, new WrongPins(wrongPinsOf(hostId) + 1, now));
    }

    public void forgetWrongPinsOf(String hostId) {
        wrongPins.remove(hostId);
    }

    /** Forgets the count of each host whose last wrong PIN came before this time. */
    public void forgetWrongPinsBefore(Instant time) {
        wrongPins.values().removeIf(wrong -> wrong.last().isBefore(time));
    }

    private static void note(List<Long> recent, Duration length) {
        recent.add(length.toSeconds());
        if (recent.size() > RECENT_CALLS) {
            recent.remove(0);
        }
    }
}
