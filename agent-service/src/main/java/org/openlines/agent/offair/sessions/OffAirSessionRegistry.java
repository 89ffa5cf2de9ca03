package org.openlines.agent.offair.sessions;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;

/** Gives each line that an AI should talk to a session of its own, and passes it that leg's events alone. */
public final class OffAirSessionRegistry {
    /** How long an ended session still gets events: how much of its last words was played, and the caller's last turn. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private record Open(OffAirSession session, String duty) {}

    private final ConversationLoop loop;
    private final Function<Line, Optional<? extends OffAirSession>> opener;
    private final Map<String, Open> open = new HashMap<>();
    private final Map<String, OffAirSession> lingering = new HashMap<>();

    public OffAirSessionRegistry(ConversationLoop loop, Function<Line, Optional<? extends OffAirSession>> opener) {
        this.loop = loop;
        this.opener = opener;
    }

    public void on(Line line) {
        String sid = line.callSid();
        String duty = dutyOf(line);
        Open current = open.get(sid);
        if (current != null && current.duty().equals(duty)) {
            current.session().update(line);
            return;
        }
        if (current != null) {
            close(line, current.session());
        }
        if (!duty.isEmpty() && line.connected() && line.greeted()) {
            opener.apply(line).ifPresent(session -> {
                open.put(sid, new Open(session, duty));
                session.begin();
            });
        }
    }

    /** The line is gone without having been seen to end. */
    public void removed(Line last) {
        Open current = open.get(last.callSid());
        if (current != null) {
            close(last, current.session());
        }
    }

    /** Only for what was not aired. */
    public void on(HearingEvent event) {
        boolean own = event instanceof HearingEvent.TurnEnded ended
                && ended.turn().role().startsWith(Turn.agent(""));
        if (!own) {
            listener(event.leg()).ifPresent(session -> session.conversation().on(event));
        }
    }

    public void on(SpeechEvent event) {
        listener(event.leg()).ifPresent(session -> session.conversation().on(event));
    }

    public void on(CallEvent.KeyPressed press) {
        session(press.callSid()).ifPresent(session -> session.key(press.digit()));
    }

    public <T extends OffAirSession> Optional<T> session(String callSid, Class<T> type) {
        return session(callSid).filter(type::isInstance).map(type::cast);
    }

    private Optional<OffAirSession> session(String callSid) {
        return Optional.ofNullable(open.get(callSid)).map(Open::session);
    }

    private Optional<OffAirSession> listener(String leg) {
        return session(leg).or(() -> Optional.ofNullable(lingering.get(leg)));
    }

    private void close(Line line, OffAirSession session) {
        open.remove(line.callSid());
        session.conversation().close();
        session.end(line);
        lingering.put(line.callSid(), session);
        loop.after(LINGER, () -> lingering.remove(line.callSid(), session));
    }

    /** Which AI should be talking to the line; empty for none. */
    private static String dutyOf(Line line) {
        if (line.path().feed() == Line.Feed.PEER) {
            return "";
        }
        if (line.state() == LineState.WITH_AGENT && line.assignment() != null) {
            return "agent " + line.assignment().agentId();
        }
        return line.state() == LineState.SCREENING ? "screener" : "";
    }
}
