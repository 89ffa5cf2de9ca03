package org.openlines.agent.privacy;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestion;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.agent.offair.records.PostgresAgentCallStore;
import org.openlines.agent.onair.OnAirErasure;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.api.ErasureApi;
import org.openlines.service.Fields;

/** Erases or exports all that this service holds on a person. */
@Path("/")
@Singleton
public class AgentErasureResource implements ErasureApi {
    private static final int ALL = 1_000_000;

    private final List<JsonTable<? extends JsonRow>> byCall;
    private final JsonTable<AiredCall> summaries;
    private final JsonTable<AgentNote> memories;
    private final OnAirErasure onAir;
    private final ConversationThread loop;
    private final Jdbi jdbi;

    AgentErasureResource(
            PostgresAgentCallStore callStore,
            JsonTable<AiredCall> summaries,
            JsonTable<OutboundAgentCall> outbound,
            JsonTable<OwnerQuestion> questions,
            OnAirErasure onAir,
            ConversationThread loop,
            Jdbi jdbi) {
        byCall = List.of(callStore.calls(), callStore.messages(), callStore.memories(), summaries, outbound, questions);
        memories = callStore.memories();
        this.summaries = summaries;
        this.onAir = onAir;
        this.loop = loop;
        this.jdbi = jdbi;
    }

    @Override
    public Map<String, List<? extends JsonRow>> export(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        Map<String, List<? extends JsonRow>> held = new LinkedHashMap<>();
        byCall.forEach(table -> held.put(table.name(), table.about(subject.callSids(), ALL)));
        return held;
    }

    @Override
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        List<String> sids = subject.callSids();
        boolean everything = subject.scope() == Privacy.Scope.EVERYTHING;
        byCall.forEach(table -> table.bar(sids));
        List<AiredCall> repeating = everything
                ? summaries.newest(ALL).stream()
                        .filter(call -> !sids.contains(call.leg()) && OnAirErasure.repeats(call, subject))
                        .toList()
                : List.of();
        loop.run(() -> onAir.forget(subject, repeating));
        Map<String, Integer> removed = new LinkedHashMap<>();
        for (JsonTable<? extends JsonRow> table : byCall) {
            List<? extends JsonRow> theirs =
                    table.equals(memories) ? memories.withAny("person_id", subject.personIds(), ALL) : List.of();
            removed.put(
                    table.name(),
                    table.delete(Stream.concat(table.about(sids, ALL).stream(), theirs.stream())
                            .map(JsonRow::id)
                            .toList()));
        }
        removed.merge(summaries.name(), repeating.size(), Integer::sum);
        if (everything) {
            // Also when nothing was found: an earlier try may have died between the two steps.
            byCall.forEach(JsonTable::scrub);
            jdbi.useHandle(handle -> handle.execute("VACUUM (FULL, ANALYZE) documents"));
        }
        return new Privacy.Erased(removed);
    }

    @POST
    @Path(Privacy.COMPACT)
    public void compact(Privacy.@Nullable Erased body) {
        Map<String, Integer> removed = Fields.body(body).removed();
        byCall.stream()
                .filter(table -> removed.getOrDefault(table.name(), 0) > 0)
                .forEach(JsonTable::scrub);
    }
}
