package org.openlines.queue.board;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.service.Problem;

/**
 * The unit of work of one decision. Whatever it hands out may be changed in place; {@link #finish} works out what
 * differs and which messages that takes, and {@link #undo} rolls the board back. Its cost depends on the calls that it
 * handed out, not on the length of the queue.
 */
public final class BoardChange {
    /** All that a change commits at once. The documents under the keys in {@code removed} are deleted. */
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

    private final CallBoard board;
    private final Instant now;
    private final BoardLookups lookups;
    private final Set<String> touched = new LinkedHashSet<>();
    private final Map<String, Before> before = new HashMap<>();
    private final Set<String> talkbackEndedByOwner = new HashSet<>();
    private final List<Message> events = new ArrayList<>();
    private final List<String> withdrawn = new ArrayList<>();
    private final List<DatabaseEntry> entries = new ArrayList<>();
    private final List<Call> toDial = new ArrayList<>();
    private final Queue<DeferredDecision> deferred = new ArrayDeque<>(0);
    private boolean rulesEdited;

    public BoardChange(CallBoard board, Instant now, BoardLookups lookups) {
        this.board = board;
        this.now = now;
        this.lookups = lookups;
    }

    public Instant now() {
        return now;
    }

    public BoardLookups lookups() {
        return lookups;
    }

    /** Only to be read; {@link #editRules} is for changes. */
    public LineRules rules() {
        return board.rules();
    }

    public LineRules editRules() {
        rulesEdited = true;
        return board.rules();
    }

    public BoardCounters counters() {
        return board.counters();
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

    public int size(CallGroup group) {
        touched.forEach(board::sort);
        return board.size(group);
    }

    public Optional<Call> first(CallGroup group) {
        return peek(group).findFirst().map(this::touch);
    }

    public List<Call> all(CallGroup group) {
        return edit(peek(group));
    }

    /** Has these calls' lines worked out again, after a change of rules that bears on them. */
    public void refresh(CallGroup group) {
        all(group);
    }

    /** The calls in order, only to be read; {@link #edit} those that are to be changed. */
    public Stream<Call> peek(CallGroup group) {
        touched.forEach(board::sort);
        return board.in(group);
    }

    /** As {@link #peek(CallGroup)}, last first. */
    public Stream<Call> peekFromEnd(CallGroup group) {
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

    /** Marks these calls as handed out, so that changes to them are committed. */
    public List<Call> edit(Stream<Call> peeked) {
        return peeked.map(this::touch).toList();
    }

    /** A new call at the end of the queue. */
    public Call add(String sid) {
        Call call = Call.ringing(sid, now, counters().nextOrder());
        board.put(sid, call);
        return touch(call);
    }

    public Call rename(Call call, String sid) {
        board.put(call.sid(), null);
        call.rename(sid);
        board.put(sid, call);
        return touch(call);
    }

    public void remove(Call call) {
        if (call.state().isLine()) {
            withdraw(Line.keyOf(call.sid()));
        }
        board.put(call.sid(), null);
    }

    /** Removes a key from {@code studio.state}. */
    public void withdraw(String stateKey) {
        withdrawn.add(stateKey);
    }

    public void enter(Call call, CallState state) {
        call.enter(state, now);
    }

    public void defer(DeferredDecision decision) {
        deferred.add(decision);
    }

    /** Null once all have been taken. */
    public @Nullable DeferredDecision pollDeferred() {
        return deferred.poll();
    }

    /** Lets the owner's microphone back on air. After any other way out of talkback, the router mutes it. */
    public void ownerEndsTalkback(Call call) {
        talkbackEndedByOwner.add(call.sid());
    }

    public void set(Call call, CallTimer timer, Duration after) {
        call.timers().set(timer, now.plus(after));
    }

    /** Speaks after whatever the caller is hearing. Returns the announcement's id. */
    public String say(Call call, List<String> sentences) {
        return announce(call, sentences, false, false);
    }

    public String announce(Call call, List<String> sentences, boolean replace, boolean beep) {
        String id = UUID.randomUUID().toString();
        emit(new CallCommand.Announce(call.sid(), id, sentences, replace, beep));
        return id;
    }

    public void emit(Message message) {
        events.add(message);
    }

    public void tellHost(Severity severity, String message) {
        emit(new StudioEvent.Notice(severity, message));
    }

    public void write(DatabaseEntry entry) {
        entries.add(entry);
    }

    public void audit(String actor, String action, String detail) {
        write(new DatabaseEntry.Audit(UUID.randomUUID().toString(), now, actor, action, detail));
    }

    /** Has the replica that commits this change ring the call's number, once. */
    public void dial(Call call) {
        toDial.add(call);
    }

    public List<Call> toDial() {
        return toDial;
    }

    public Line line(Call call) {
        return LineProjection.line(call, rules());
    }

    /** States come before events, so that a reader who is told of something can look it up. */
    public Result finish() {
        Result result = new Result(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        if (rulesEdited && note(result, CallBoard.RULES, Json.text(rules()))) {
            send(result, rules().currentShow());
            send(result, rules().settings());
            entries.add(0, new DatabaseEntry.RulesSaved(rules()));
        }
        note(result, CallBoard.COUNTERS, Json.text(counters()));
        touched.forEach(board::sort);
        before.forEach((sid, was) -> announceEndOfTalkback(result, sid, was));
        for (String sid : touched) {
            Call call = board.find(sid).orElse(null);
            if (call != null && call.state().isLine()) {
                publishIfChanged(result, call);
                announceRename(call);
            }
            note(result, CallBoard.CALL + sid, call == null ? null : call.toJson());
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
        List<String> keys = new ArrayList<>(List.of(CallBoard.COUNTERS));
        if (rulesEdited) {
            keys.add(CallBoard.RULES);
        }
        touched.forEach(sid -> keys.add(CallBoard.CALL + sid));
        keys.forEach(key -> board.load(key, board.document(key)));
    }

    /** Worked out here from what differs, so that no decision can end a talkback without saying so. */
    private void announceEndOfTalkback(Result result, String sid, Before was) {
        String leg = was.talkbackLeg();
        if (leg != null
                && Legs.isHostOrCohost(leg)
                && board.in(CallGroup.IN_HEADSET)
                        .noneMatch(call -> leg.equals(call.state().talkbackLeg()))) {
            send(result, new TalkbackEnded(leg, sid, was.stateSince(), talkbackEndedByOwner.contains(sid)));
        }
    }

    /** A call that never had a stream has no turns to rename. */
    private void announceRename(Call call) {
        Before was = before.get(call.sid());
        if (was != null
                && call.live()
                && call.stream().everConnected()
                && !Objects.equals(was.name(), call.card().name())) {
            emit(new QueueEvent.CallerRenamed(call.sid(), call.card().shownName()));
        }
    }

    private void publishIfChanged(Result result, Call call) {
        String digest = UUID.nameUUIDFromBytes(Json.bytes(LineProjection.line(call, rules(), 0)))
                .toString();
        if (call.published().advanceTo(digest, now)) {
            send(result, line(call));
        }
    }

    /** Adds a document to the result if it differs from the committed one, and returns whether it does. */
    private boolean note(Result result, String key, @Nullable String json) {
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
        touched.add(call.sid());
        before.putIfAbsent(
                call.sid(),
                new Before(
                        call.state().talkbackLeg(),
                        call.stateSince(),
                        call.card().name()));
        return call;
    }
}
