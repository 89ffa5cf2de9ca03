package org.openlines.agent.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.openlines.agent.calls.Archive;
import org.openlines.agent.calls.CallRecord;
import org.openlines.agent.calls.Note;
import org.openlines.agent.offair.Lines;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** The queue and the database, as far as an AI sees them. */
public final class Desk implements Lines, Archive {
    public final List<LineRequests.Screened> cards = new ArrayList<>();
    public final List<LineRequests.Destination> moves = new ArrayList<>();
    public final List<LineRequests.Outbound> dialled = new ArrayList<>();
    public final List<String> doNotCall = new ArrayList<>();
    public final List<String> texts = new ArrayList<>();
    public final List<Note> notes = new ArrayList<>();
    public final Map<String, CallRecord> records = new HashMap<>();
    private final Function<String, Line> lines;

    Desk(Function<String, Line> lines) {
        this.lines = lines;
    }

    @Override
    public void report(String callSid, LineRequests.Screened card) {
        cards.add(card);
    }

    @Override
    public CompletableFuture<Line> move(String callSid, LineRequests.Move move) {
        moves.add(move.to());
        return CompletableFuture.completedFuture(lines.apply(callSid));
    }

    @Override
    public CompletableFuture<Line> dial(LineRequests.Outbound call) {
        dialled.add(call);
        return CompletableFuture.completedFuture(lines.apply("out"));
    }

    @Override
    public CompletableFuture<Line> join(String callSid, String otherCallSid) {
        return CompletableFuture.completedFuture(lines.apply(callSid));
    }

    @Override
    public void doNotCall(String callSid) {
        doNotCall.add(callSid);
    }

    @Override
    public CompletableFuture<?> textBack(String callSid, String body) {
        text(callSid, body);
        return CompletableFuture.completedFuture(body);
    }

    @Override
    public void text(String number, String body) {
        texts.add(body);
    }

    @Override
    public void save(CallRecord call) {
        records.put(call.id(), call);
    }

    @Override
    public void leaveMessage(Note message) {
        notes.add(message);
    }

    @Override
    public void remember(Note memory) {
        notes.add(memory);
    }

    @Override
    public CompletableFuture<List<Note>> memoriesOf(String personId) {
        return CompletableFuture.completedFuture(
                notes.stream().filter(note -> personId.equals(note.personId())).toList());
    }
}
