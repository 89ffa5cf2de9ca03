package org.openlines.agent.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** The queue and the database, as far as an AI sees them. */
public final class FakeQueueAndStore implements AiLineControl, AgentCallStore {
    public final List<LineRequests.Screened> cards = new ArrayList<>();
    public final List<LineRequests.Destination> moves = new ArrayList<>();
    public final List<LineRequests.Outbound> dialled = new ArrayList<>();
    public final List<String> doNotCall = new ArrayList<>();
    public final List<String> texts = new ArrayList<>();
    public final List<AgentNote> notes = new ArrayList<>();
    public final Map<String, AgentCallRecord> records = new HashMap<>();
    private final Function<String, Line> lines;

    FakeQueueAndStore(Function<String, Line> lines) {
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
    public void save(AgentCallRecord call) {
        records.put(call.id(), call);
    }

    @Override
    public void leaveMessage(AgentNote message) {
        notes.add(message);
    }

    @Override
    public void remember(AgentNote memory) {
        notes.add(memory);
    }

    @Override
    public CompletableFuture<List<AgentNote>> memoriesOf(String personId) {
        return CompletableFuture.completedFuture(
                notes.stream().filter(note -> personId.equals(note.personId())).toList());
    }
}
