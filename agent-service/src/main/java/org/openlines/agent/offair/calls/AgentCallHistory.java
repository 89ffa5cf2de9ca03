package org.openlines.agent.offair.calls;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentCallSummariser;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;
import org.openlines.messaging.Publisher;

/** What was said and done on one call. It is stored after every change, so that a restart can take the call up again. */
final class AgentCallHistory {
    private static final int MOST_INSTRUCTIONS = 10;

    private final AgentLeg leg;
    private final AgentCallRecord start;
    private final AgentCallStore callStore;
    private final AgentCallSummariser summariser;
    private final Publisher publisher;
    private final List<HistoryEntry> entries;
    private final List<String> instructions;
    private boolean talking;
    private boolean spokenOverTools;

    /** @param start a fresh record, or that of a call which a restart interrupted */
    AgentCallHistory(
            AgentLeg leg,
            AgentCallRecord start,
            AgentCallStore callStore,
            AgentCallSummariser summariser,
            Publisher publisher) {
        this.leg = leg;
        this.start = start;
        this.callStore = callStore;
        this.summariser = summariser;
        this.publisher = publisher;
        entries = new ArrayList<>(start.history());
        instructions = new ArrayList<>(start.instructions());
        talking = start.talking();
    }

    Instant startedAt() {
        return start.startedAt();
    }

    List<HistoryEntry> entries() {
        return List.copyOf(entries);
    }

    List<String> instructions() {
        return List.copyOf(instructions);
    }

    /** Whether the call is past the code check and the menu. */
    boolean talking() {
        return talking;
    }

    void markTalking() {
        talking = true;
    }

    /** Whether a restart interrupted the call during free talk. */
    boolean resumed() {
        return start.talking() && !start.history().isEmpty();
    }

    boolean agentSpokeLast() {
        return !entries.isEmpty() && entries.get(entries.size() - 1).kind() == HistoryEntry.Kind.SAID;
    }

    void addHeard(String words) {
        entries.add(HistoryEntry.heard(words));
        save();
    }

    /** Adds the words that were played, and sends them to the transcript. */
    void addSaid(SpeechResult said) {
        int place = entries.size() - (spokenOverTools ? 1 : 0);
        spokenOverTools = false;
        if (!said.text().isEmpty()) {
            entries.add(place, HistoryEntry.said(said.text()));
            save();
            publisher.publish(new HearingEvent.TurnEnded(said.toTurn(null)));
        }
    }

    /** A filler that is still being spoken is later put before these results, which the model must be told last. */
    void addToolResults(List<HistoryEntry.Used> tools) {
        spokenOverTools = !leg.over() && leg.activity() != PersonaLeg.Activity.LISTENING;
        entries.add(HistoryEntry.used(tools));
        save();
    }

    /** Also drops any reply that was prepared without it. */
    void addInstruction(String instruction) {
        instructions.add(instruction);
        if (instructions.size() > MOST_INSTRUCTIONS) {
            instructions.remove(0);
        }
        leg.conversation().reconsider();
        save();
    }

    void save() {
        if (!leg.ended()) {
            callStore.save(record());
        }
    }

    /** Stores the outcome. Turns that arrive in the next moments are stored with the summary. */
    void close(AgentCallOutcome outcome) {

        summariser.close(this::record, outcome);
    }

    /** Without words where the call may not be kept. */
    private AgentCallRecord record() {
        Line line = leg.line();
        return new AgentCallRecord(
                start.id(),
                leg.agent().id(),
                leg.agent().name(),
                line.direction(),
                line.card().name(),
                start.startedAt(),
                null,
                null,
                null,
                line.path().kept() ? entries() : List.of(),
                instructions(),
                talking);
    }
}
