package org.openlines.gateway.call;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** The calls that this gateway holds, by id. Read from any thread, and changed on the {@link CallThread} only. */
final class HeldCalls {
    static final class Held {
        final Seat seat;
        final Session session;
        volatile Line line;

        /** The carrier has said that the call ended, so it needs no hang-up. */
        boolean callerGone;

        Held(Seat seat, Session session, Line line) {
            this.seat = seat;
            this.session = session;
            this.line = line;
        }
    }

    private final Map<String, Held> byCallSid = new ConcurrentHashMap<>();

    /** Returns the entry that this one replaces. */
    @Nullable
    Held put(Held held) {
        return byCallSid.put(held.seat.callSid(), held);
    }

    @Nullable
    Held get(String callSid) {
        return byCallSid.get(callSid);
    }

    void remove(String callSid) {
        byCallSid.remove(callSid);
    }

    void ifHeld(String callSid, Consumer<Held> action) {
        Held held = get(callSid);
        if (held != null) {
            action.accept(held);
        }
    }

    Optional<Session> session(String callSid) {
        return Optional.ofNullable(get(callSid)).map(held -> held.session);
    }

    List<Session> sessions() {
        return byCallSid.values().stream().map(held -> held.session).toList();
    }

    List<Line> lines() {
        return byCallSid.values().stream().map(held -> held.line).toList();
    }

    void forEach(Consumer<Held> action) {
        byCallSid.values().forEach(action);
    }

    boolean isEmpty() {
        return byCallSid.isEmpty();
    }
}
