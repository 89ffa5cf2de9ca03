package org.openlines.agent.offair.records;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.contracts.Line;

/**
 * A call with an agent. It is stored after every turn, so that a restart can take the call up again.
 *
 * @param id the call's sid
 * @param instructions what the owner has added during the call
 * @param talking whether it is past the checks and the menu
 */
public record AgentCallRecord(
        String id,
        String agentId,
        String agentName,
        Line.Direction direction,
        String caller,
        Instant startedAt,
        @Nullable Instant endedAt,
        @Nullable AgentCallOutcome outcome,
        @Nullable String summary,
        List<HistoryEntry> history,
        List<String> instructions,
        boolean talking)
        implements JsonRow {

    /** @param role {@code caller}, {@code agent} or {@code tool} */
    public record Spoken(String role, String text) {}

    @Override
    public String leg() {
        return id;
    }

    public List<Spoken> transcript() {
        return history.stream()
                .flatMap(entry -> switch (entry.kind()) {
                    case HEARD -> Stream.of(new Spoken("caller", entry.text()));
                    case SAID -> Stream.of(new Spoken("agent", entry.text()));
                    case TOOLS ->
                        entry.tools().stream()
                                .map(tool -> new Spoken(
                                        "tool",
                                        tool.call().name() + " " + tool.call().arguments() + ": " + tool.result()));
                })
                .toList();
    }

    public AgentCallRecord closed(Instant at, AgentCallOutcome how, @Nullable String text) {
        return new AgentCallRecord(
                id, agentId, agentName, direction, caller, startedAt, at, how, text, history, instructions, talking);
    }
}
