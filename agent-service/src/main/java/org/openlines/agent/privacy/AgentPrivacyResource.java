package org.openlines.agent.privacy;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.agent.offair.records.PostgresAgentCallStore;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestion;
import org.openlines.agent.onair.TranscriptFollower;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.Privacy;
import org.openlines.service.Fields;

/** Erases or exports all that this service holds on a person. */
@Path("/internal/privacy")
@Singleton
public class AgentPrivacyResource {
    private static final int ALL = 1_000_000;

    private final List<JsonTable<? extends JsonRow>> byCall;
    private final JsonTable<AiredCall> summaries;
    private final JsonTable<AgentNote> memories;
    private final PersonaStage.Needs needs;
    private final ConversationThread loop;
    private final Jdbi jdbi;
    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final TranscriptFollower transcript;

    AgentPrivacyResource(
            PostgresAgentCallStore archive,
            JsonTable<AiredCall> summaries,
            JsonTable<OutboundAgentCall> outbound,
            JsonTable<OwnerQuestion> questions,
            PersonaStage.Needs needs,
            ConversationThread loop,
            Jdbi jdbi,
            PersonaStage stage,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            TranscriptFollower transcript) {
        this.stage = stage;
        this.summariser = summariser;
        this.followUps = followUps;
        this.transcript = transcript;
        byCall = List.of(archive.calls(), archive.messages(), archive.memories(), summaries, outbound, questions);
        memories = archive.memories();
        this.summaries = summaries;
        this.needs = needs;
        this.loop = loop;
        this.jdbi = jdbi;
    }

    @POST
    @Path("export")
    public Map<String, List<? extends JsonRow>> export(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        Map<String, List<? extends JsonRow>> held = new LinkedHashMap<>();
        byCall.forEach(table -> held.put(table.name(), table.about(subject.callSids(), ALL)));
        return held;
    }

    @POST
    @Path("erase")
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        List<String> sids = subject.callSids();
        boolean everything = subject.scope() == Privacy.Scope.EVERYTHING;
        byCall.forEach(table -> table.bar(sids));
        List<AiredCall> repeating = everything
                ? summaries.newest(ALL).stream()
                        .filter(call -> !sids.contains(call.leg()) && repeats(call, subject))
                        .toList()
                : List.of();
        loop.run(() -> forget(subject, repeating));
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
    @Path("compact")
    public void compact(Privacy.@Nullable Erased body) {
        Map<String, Integer> removed = Fields.body(body).removed();
        byCall.stream()
                .filter(table -> removed.getOrDefault(table.name(), 0) > 0)
                .forEach(JsonTable::scrub);
    }

    /** What others said of the person comes back from the transcript, less the mentions that the host has erased there. */
    private void forget(Privacy.Subject subject, List<AiredCall> repeating) {
        List<String> sids = subject.callSids();
        needs.log().forgetCalls(call -> sids.contains(call.leg()));
        needs.cast().forgetFollowUpsOf(sids);
        if (subject.scope() == Privacy.Scope.EVERYTHING) {
            followUps.cancel();
            stage.forgetMemories(call -> repeats(call, subject));
            needs.log()
                    .forgetTurns(
                            turn -> sids.contains(turn.leg()) || ConversationText.containAny(turn.text(), nameParts(subject)));
            stage.reconsider();
            summariser.discard(repeating);
            transcript.reload();
        }
    }

    /** Another call's summary may hold the person's words if it was made from them, followed them up, or names them. */
    private static boolean repeats(AiredCall other, Privacy.Subject subject) {
        List<String> sids = subject.callSids();
        boolean onAirTogether = subject.calls().stream()
                .filter(call -> other.showId().equals(call.showId()) && call.airedFrom() != null)
                .anyMatch(call -> other.overlaps(
                        Objects.requireNonNull(call.airedFrom()),
                        Objects.requireNonNullElse(call.airedUntil(), Instant.MAX)));
        return onAirTogether
                || (other.about() != null && sids.contains(other.about()))
                || (other.basis() != null && other.basis().legs().stream().anyMatch(sids::contains))
                || nameParts(subject).stream()
                        .anyMatch(part -> other.summary().contains(part) && ConversationText.contain(other.summary(), part));
    }

    private static List<String> nameParts(Privacy.Subject subject) {
        return subject.names().stream()
                .flatMap(name -> Stream.of(name.strip().split("\\s+", -1)))
                .filter(part -> part.length() > 1)
                .toList();
    }
}
