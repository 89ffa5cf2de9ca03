package org.openlines.gateway.call;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/**
 * The calls that are connected to this gateway, by id. Read from any thread, and changed on the {@link CallThread}
 * only.
 */
final class ConnectedCalls {
    static final class ConnectedCall {
        final CallHandle handle;
        final CallSession session;
        volatile Line line;

        /** The carrier has said that the call ended, so it needs no hang-up. */
        boolean callerGone;

        ConnectedCall(CallHandle handle, CallSession session, Line line) {
            this.handle = handle;
            this.session = session;
            this.line = line;
        }
    }

    private final Map<String, ConnectedCall> byCallSid = new ConcurrentHashMap<>();

    /** Returns the entry that this one replaces. */
    @Nullable
    ConnectedCall put(ConnectedCall call) {
        return byCallSid.put(call.handle.callSid(), call);
    }

    @Nullable
    ConnectedCall get(String callSid) {
        return byCallSid.get(callSid);
    }

    void remove(String callSid) {
        byCallSid.remove(callSid);
    }

    void ifConnected(String callSid, Consumer<ConnectedCall> action) {
        ConnectedCall call = get(callSid);
        if (call != null) {
            action.accept(call);
        }
    }

    Optional<CallSession> session(String callSid) {
        return Optional.ofNullable(get(callSid)).map(call -> call.session);
    }

    List<CallSession> sessions() {
        return byCallSid.values().stream().map(call -> call.session).toList();
    }

    List<Line> lines() {
        return byCallSid.values().stream().map(call -> call.line).toList();
    }

    void forEach(Consumer<ConnectedCall> action) {
        byCallSid.values().forEach(action);
    }

    boolean isEmpty() {
        return byCallSid.isEmpty();
    }
}
