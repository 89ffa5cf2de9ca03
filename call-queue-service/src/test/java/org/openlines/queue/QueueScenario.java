package org.openlines.queue;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.Turn;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.arrivals.ArrivalDecisions;
import org.openlines.queue.arrivals.StreamDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.board.CallBoard;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.outbound.DialDecisions;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.queue.store.BoardStore;

/** A board in virtual time, with a gateway that keeps every stream alive and plays every announcement when told to. */
public final class QueueScenario implements BoardLookups {
    public final CallBoard board = new CallBoard();
    public final List<Message> sent = new ArrayList<>();
    public final List<DatabaseEntry> entries = new ArrayList<>();
    public final List<BoardStore.Dial> dials = new ArrayList<>();
    public final Map<String, AgentState.AgentListed> agents = new HashMap<>();
    public final Set<String> blocked = new HashSet<>();
    public final Set<String> doNotCall = new HashSet<>();
    public boolean heartbeats = true;
    /** A Monday. */
    public Instant now = Instant.parse("2026-03-02T12:00:00Z");

    private int numbers;

    public QueueScenario() {
        act(change -> ShowDecisions.open(
                change, new LineRules.Configured(100, 2, false), List.of(3, 4, 5, 6), ZoneId.of("UTC")));
    }

    /** The board is loaded back from what each change wrote, as another replica would load it. */
    public <T> T decide(Function<BoardChange, T> decision) {
        BoardChange change = new BoardChange(board, now, this);
        try {
            T answer = decision.apply(change);
            DecisionDispatcher.settle(change);
            BoardChange.Result result = change.finish();
            change.keep(result);
            result.messages().stream()
                    .filter(item -> !item.startsWith(BoardChange.REMOVAL))
                    .forEach(item -> sent.add(Envelope.decode(item.getBytes(StandardCharsets.UTF_8))
                            .orElseThrow()
                            .message()));
            result.entries().forEach(item -> entries.add(Json.read(item, DatabaseEntry.class)));
            change.toDial().forEach(call -> dials.add(BoardStore.Dial.of(call)));
            return answer;
        } finally {
            change.undo();
        }
    }

    public void act(Consumer<BoardChange> decision) {
        decide(change -> {
            decision.accept(change);
            return true;
        });
    }

    public void set(Consumer<LineRules> edit) {
        act(change -> edit.accept(change.editRules()));
    }

    public Calls.Admission ring(String sid, String from) {
        return arrive(new Calls.Arrival(sid, "twilio", from, "+12125550000", false, null, null));
    }

    public Calls.Admission ringFromBrowser(String sid, String name, String invitation) {
        return arrive(new Calls.Arrival(sid, "browser", "browser", "", false, name, invitation, null, "cookie"));
    }

    public Calls.Admission arrive(Calls.Arrival arrival) {
        return decide(change -> StreamDecisions.admission(change, ArrivalDecisions.arrive(change, arrival)));
    }

    public Calls.Connected connect(String sid) {
        String token = decide(change -> StreamDecisions.resume(change, sid))
                .orElseThrow()
                .streamToken();
        return decide(change -> StreamDecisions.connect(change, sid, token));
    }

    /** New callers from New York, each connected and greeted. */
    public void call(String... sids) {
        for (String sid : sids) {
            callFrom(sid, "+1212555" + (1000 + ++numbers));
        }
    }

    public void callFrom(String sid, String from) {
        ring(sid, from);
        pickUp(sid);
    }

    public void pickUp(String sid) {
        connect(sid);
        event(new CallEvent.Announced(sid, Calls.Connected.GREETING, true));
    }

    /** The carrier takes the oldest dial on, under this id. */
    public String dialled(String sid) {
        BoardStore.Dial dial = dials.remove(0);
        act(change ->
                DialDecisions.dialled(change, dial.id(), new Calls.Dialled(sid, "twilio", "+12125550000", false)));
        return dial.to();
    }

    public void dial(Function<BoardChange, Call> decision) {
        act(change -> change.dial(decision.apply(change)));
    }

    public void event(CallEvent event) {
        now = now.plusMillis(1);
        act(change -> DecisionDispatcher.on(change, event, now));
    }

    public void hangUp(String sid) {
        event(new CallEvent.CallEnded(sid, "completed"));
    }

    public void press(String sid, String keys) {
        keys.chars().forEach(key -> event(new CallEvent.KeyPressed(sid, Character.toString(key))));
    }

    public void says(String sid, String words) {
        act(change -> DecisionDispatcher.on(
                change,
                new Turn(
                        UUID.randomUUID().toString(),
                        sid,
                        Turn.realCaller("x"),
                        words,
                        now,
                        now.plusSeconds(1),
                        null)));
    }

    public void hearsOutAnnouncement(String sid) {
        List<CallCommand.Announce> all = announcements(sid);
        event(new CallEvent.Announced(sid, all.get(all.size() - 1).announcementId(), true));
    }

    public Line take(String sid) {
        return decide(change -> AirDecisions.take(change, sid));
    }

    public void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            act(change -> {
                if (heartbeats) {
                    StreamDecisions.renew(
                            change,
                            board.in(CallGroup.LIVE).map(call -> call.sid()).toList());
                }
                DecisionDispatcher.tick(change, true);
            });
        }
    }

    /** As last published. */
    public Line line(String sid) {
        return sent(Line.class).stream()
                .filter(line -> line.callSid().equals(sid))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    public List<String> in(CallGroup group) {
        return board.in(group).map(call -> call.sid()).toList();
    }

    public List<String> told(String sid) {
        return announcements(sid).stream()
                .flatMap(each -> each.sentences().stream())
                .toList();
    }

    public <T> List<T> sent(Class<T> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public <T> List<T> entries(Class<T> type) {
        return entries.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private List<CallCommand.Announce> announcements(String sid) {
        return sent(CallCommand.Announce.class).stream()
                .filter(each -> each.callSid().equals(sid))
                .toList();
    }

    @Override
    public Optional<AgentState.AgentListed> agent(String id) {
        return Optional.ofNullable(agents.get(id));
    }

    @Override
    public boolean blocked(String number) {
        return blocked.contains(number);
    }

    @Override
    public boolean doNotCall(String number) {
        return doNotCall.contains(number);
    }
}
