package org.openlines.queue.flow;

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
import org.openlines.queue.board.Board;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Surroundings;
import org.openlines.queue.store.Desk;

/** A board in virtual time, with a gateway that keeps every stream alive and plays every announcement when told to. */
final class Studio implements Surroundings {
    final Board board = new Board();
    final List<Message> sent = new ArrayList<>();
    final List<Entry> entries = new ArrayList<>();
    final List<Desk.Dial> dials = new ArrayList<>();
    final Map<String, AgentState.AgentListed> agents = new HashMap<>();
    final Set<String> blocked = new HashSet<>();
    final Set<String> doNotCall = new HashSet<>();
    boolean heartbeats = true;
    /** A Monday. */
    Instant now = Instant.parse("2026-03-02T12:00:00Z");

    private int numbers;

    Studio() {
        act(change -> Shows.open(change, new Rules.Configured(100, 2, false), List.of(3, 4, 5, 6), ZoneId.of("UTC")));
    }

    /** The board is loaded back from what each change wrote, as another replica would load it. */
    <T> T decide(Function<Change, T> decision) {
        Change change = new Change(board, now, this);
        try {
            T answer = decision.apply(change);
            Flow.settle(change);
            Change.Result result = change.finish();
            change.keep(result);
            result.messages().stream()
                    .filter(item -> !item.startsWith(Change.REMOVAL))
                    .forEach(item -> sent.add(Envelope.decode(item.getBytes(StandardCharsets.UTF_8))
                            .orElseThrow()
                            .message()));
            result.entries().forEach(item -> entries.add(Json.read(item, Entry.class)));
            change.toDial().forEach(call -> dials.add(Desk.Dial.of(call)));
            return answer;
        } finally {
            change.undo();
        }
    }

    void act(Consumer<Change> decision) {
        decide(change -> {
            decision.accept(change);
            return true;
        });
    }

    void set(Consumer<Rules> edit) {
        act(change -> edit.accept(change.editRules()));
    }

    Calls.Admission ring(String sid, String from) {
        return decide(change ->
                Arrivals.arrive(change, new Calls.Arrival(sid, "twilio", from, "+12125550000", false, null, null)));
    }

    Calls.Connected connect(String sid) {
        String token =
                decide(change -> Streams.resume(change, sid)).orElseThrow().streamToken();
        return decide(change -> Streams.connect(change, sid, token));
    }

    /** New callers from New York, each connected and greeted. */
    void call(String... sids) {
        for (String sid : sids) {
            callFrom(sid, "+1212555" + (1000 + ++numbers));
        }
    }

    void callFrom(String sid, String from) {
        ring(sid, from);
        pickUp(sid);
    }

    void pickUp(String sid) {
        connect(sid);
        event(new CallEvent.Announced(sid, Calls.Connected.GREETING, true));
    }

    /** The carrier takes the oldest dial on, under this id. */
    String dialled(String sid) {
        Desk.Dial dial = dials.remove(0);
        act(change -> Outbound.dialled(change, dial.id(), new Calls.Dialled(sid, "twilio", "+12125550000", false)));
        return dial.to();
    }

    void dial(Function<Change, Call> decision) {
        act(change -> change.dial(decision.apply(change)));
    }

    void event(CallEvent event) {
        now = now.plusMillis(1);
        act(change -> Flow.on(change, event, now));
    }

    void hangUp(String sid) {
        event(new CallEvent.CallEnded(sid, "completed"));
    }

    void press(String sid, String keys) {
        keys.chars().forEach(key -> event(new CallEvent.KeyPressed(sid, Character.toString(key))));
    }

    void says(String sid, String words) {
        act(change -> Flow.on(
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

    void hearsOutAnnouncement(String sid) {
        List<CallCommand.Announce> all = announcements(sid);
        event(new CallEvent.Announced(sid, all.get(all.size() - 1).announcementId(), true));
    }

    Line take(String sid) {
        return decide(change -> Air.take(change, sid));
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            act(change -> {
                if (heartbeats) {
                    Streams.renew(
                            change, board.in(Group.LIVE).map(call -> call.sid).toList());
                }
                Flow.tick(change, true);
            });
        }
    }

    /** As last published. */
    Line line(String sid) {
        return sent(Line.class).stream()
                .filter(line -> line.callSid().equals(sid))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    List<String> in(Group group) {
        return board.in(group).map(call -> call.sid).toList();
    }

    List<String> told(String sid) {
        return announcements(sid).stream()
                .flatMap(each -> each.sentences().stream())
                .toList();
    }

    <T> List<T> sent(Class<T> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T> List<T> entries(Class<T> type) {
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
