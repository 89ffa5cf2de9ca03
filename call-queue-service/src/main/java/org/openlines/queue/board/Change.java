package org.openlines.queue.board;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.service.Problem;

/**
 * One decision in the making. Whatever it hands out may be changed in place; {@link #finish} works out what differs
 * and which messages that takes, and {@link #undo} puts the board back. Its cost follows the calls that it handed out,
 * not the length of the queue.
 */
public final class Change {
    /** All that a change commits at once. A key in {@code removed} is a document that goes. */
    public record Result(
            Map<String, String> written, List<String> removed, List<String> messages, List<String> entries) {
        public boolean isEmpty() {
            return written.isEmpty() && removed.isEmpty() && messages.isEmpty() && entries.isEmpty();
        }
    }

    /** A message in the outbox that starts with this removes the state under the key that follows. */
    public static final String REMOVAL = "-";

    /** A call as it was when the decision first got it. */
    private record Before(
            @Nullable String talkbackLeg,
            Instant stateSince,
            @Nullable String name) {}

    private final Board board;
    private final Instant now;
    private final Surroundings surroundings;
    private final Set<String> touched = new LinkedHashSet<>();
    private final Map<String, Before> before = new HashMap<>();
    private final Set<String> talkbackEndedByOwner = new HashSet<>();
    private final List<Message> events = new ArrayList<>();
    private final List<String> withdrawn = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Call> toDial = new ArrayList<>();
    private boolean rulesEdited;

    public Change(Board board, Instant now, Surroundings surroundings) {
        this.board = board;
        this.now = now;
        this.surroundings = surroundings;
    }

    public Instant now() {
        return now;
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    /** To read. */
    public Rules rules() {
        return board.rules();
    }

    public Rules editRules() {
        rulesEdited = true;
        return board.rules();
    }

    public Tally tally() {
        return board.tally();
    }

    public Optional<Call> find(@Nullable String sid) {
        return sid == null ? Optional.empty() : board.find(sid).map(this::touch);
    }

    public Optional<Call> findLive(@Nullable String sid) {
        return find(sid).filter(Call::live);
    }

    public Call live(String sid) {
        return findLive(sid)
                .orElseThrow(() -> Problem.notFound("That call is not on the lines. The caller may have hung up."));
    }

    public int size(Group group) {
        touched.forEach(board::sort);
        return board.size(group);
    }

    public Optional<Call> first(Group group) {
        return peek(group).findFirst().map(this::touch);
    }

    public List<Call> all(Group group) {
        return take(peek(group));
    }

    /** Has these calls' lines worked out again, after a change of rules that bears on them. */
    public void refresh(Group group) {
        all(group);
    }

    /** The calls in order, only to be read; {@link #take} those that are to be changed. */
    public Stream<Call> peek(Group group) {
        touched.forEach(board::sort);
        return board.in(group);
    }

    /** As {@link #peek(Group)}, last first. */
    public Stream<Call> peekFromEnd(Group group) {
        touched.forEach(board::sort);
        return board.lastFirst(group);
    }

    /** Only to be read. */
    public Optional<Call> peek(String sid) {
        return board.find(sid);
    }

    /** Also those that are in no group. Only to be read. */
    public Stream<Call> peekAtEveryCall() {
        return board.everyCall().stream();
    }

    public List<Call> take(Stream<Call> peeked) {
        return peeked.map(this::touch).toList();
    }

    /** A new call at the end of the queue. */
    public Call add(String sid) {
        Call call = new Call();
        call.sid = sid;
        call.arrivedAt = now;
        call.stateSince = now;
        call.order = (double) ++tally().lastOrder;
        board.put(sid, call);
        return touch(call);
    }

    public Call rename(Call call, String sid) {
        board.put(call.sid, null);
        call.sid = sid;
        board.put(sid, call);
        return touch(call);
    }

    public void remove(Call call) {
        if (call.kind == Call.Kind.LIVE) {
            withdraw(Line.keyOf(call.sid));
        }
        board.put(call.sid, null);
    }

    public void withdraw(String stateKey) {
        withdrawn.add(stateKey);
    }

    /** Every state has its own {@code QUIET} and {@code LIMIT} timers, so those of the last one go. */
    public void enter(Call call, LineState state) {
        call.state = state;
        call.stateSince = now;
        call.inWaitingRoom = false;
        call.timers.remove(Call.Timer.QUIET);
        call.timers.remove(Call.Timer.LIMIT);
    }

    /** Only this lets a microphone back on air. Any other way out of talkback has it muted. */
    public void ownerEndsTalkback(Call call) {
        talkbackEndedByOwner.add(call.sid);
    }

    public void set(Call call, Call.Timer timer, Duration after) {
        call.timers.put(timer, now.plus(after));
    }

    /** Speaks after whatever the caller is hearing. Returns the announcement's id. */
    public String say(Call call, List<String> sentences) {
        return announce(call, sentences, false, false);
    }

    public String announce(Call call, List<String> sentences, boolean replace, boolean beep) {
        String id = UUID.randomUUID().toString();
        emit(new CallCommand.Announce(call.sid, id, sentences, replace, beep));
        return id;
    }

    public void emit(Message message) {
        events.add(message);
    }

    public void tellHost(Severity severity, String message) {
        emit(new StudioEvent.Notice(severity, message));
    }

    public void write(Entry entry) {
        entries.add(entry);
    }

    public void audit(String actor, String action, String detail) {
        write(new Entry.Audit(UUID.randomUUID().toString(), now, actor, action, detail));
    }

    /** Has the replica that commits this change ring the call's number, once. */
    public void dial(Call call) {
        toDial.add(call);
    }

    public List<Call> toDial() {
        return toDial;
    }

    public Line line(Call call) {
        return Routing.line(call, rules());
    }

    /** States come before events, so that a reader who is told of something can look it up. */
    public Result finish() {
        Result result = new Result(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        if (rulesEdited && note(result, Board.RULES, rules())) {
            send(result, rules().currentShow());
            send(result, rules().settings());
            entries.add(0, new Entry.RulesSaved(rules()));
        }
        note(result, Board.TALLY, tally());
        touched.forEach(board::sort);
        before.forEach((sid, was) -> announceEndOfTalkback(result, sid, was));
        for (String sid : touched) {
            Call call = board.find(sid).orElse(null);
            if (call != null && call.kind == Call.Kind.LIVE) {
                publishIfChanged(result, call);
                announceRename(call);
            }
            note(result, Board.CALL + sid, call);
        }
        withdrawn.forEach(key -> result.messages().add(REMOVAL + key));
        events.forEach(event -> send(result, event));
        entries.forEach(entry -> result.entries().add(Json.text(entry)));
        return result;
    }

    public void keep(Result result) {
        result.written().forEach(board::committed);
        result.removed().forEach(key -> board.committed(key, null));
    }

    public void undo() {
        List<String> keys = new ArrayList<>(List.of(Board.TALLY));
        if (rulesEdited) {
            keys.add(Board.RULES);
        }
        touched.forEach(sid -> keys.add(Board.CALL + sid));
        keys.forEach(key -> board.load(key, board.document(key)));
    }

    /** Worked out here from what differs, so that no decision can end a talkback without saying so. */
    private void announceEndOfTalkback(Result result, String sid, Before was) {
        String leg = was.talkbackLeg();
        if (leg != null
                && Legs.isHostOrCohost(leg)
                && board.in(Group.MONITORED).noneMatch(call -> leg.equals(call.talkbackLeg()))) {
            send(result, new TalkbackEnded(leg, sid, was.stateSince(), talkbackEndedByOwner.contains(sid)));
        }
    }

    /** A call that never had a stream has no turns to rename. */
    private void announceRename(Call call) {
        Before was = before.get(call.sid);
        if (was != null && call.live() && call.streamId != null && !Objects.equals(was.name(), call.card.name)) {
            emit(new QueueEvent.CallerRenamed(call.sid, call.card.shownName()));
        }
    }

    private void publishIfChanged(Result result, Call call) {
        String digest = UUID.nameUUIDFromBytes(Json.bytes(Routing.line(call, rules(), 0)))
                .toString();
        if (!digest.equals(call.published)) {
            call.published = digest;
            // The time keeps versions rising even after Redis has lost its last writes.
            call.version = Math.max(call.version + 1, now.toEpochMilli());
            send(result, line(call));
        }
    }

    private boolean note(Result result, String key, @Nullable Object document) {
        String json = document == null ? null : Json.text(document);
        if (Objects.equals(json, board.document(key))) {
            return false;
        }
        if (json == null) {
            result.removed().add(key);
        } else {
            result.written().put(key, json);
        }
        return true;
    }

    private void send(Result result, Message message) {
        result.messages()
                .add(new Envelope(UUID.randomUUID().toString(), now, message)
                        .toJson()
                        .toString());
    }

    private Call touch(Call call) {
        touched.add(call.sid);
        before.putIfAbsent(call.sid, new Before(call.talkbackLeg(), call.stateSince, call.card.name));
        return call;
    }
}
