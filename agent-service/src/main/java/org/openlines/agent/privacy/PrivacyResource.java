package org.openlines.agent.privacy;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.calls.Note;
import org.openlines.agent.calls.StoredArchive;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.conversation.Words;
import org.openlines.agent.outbound.OutboundCall;
import org.openlines.agent.questions.Question;
import org.openlines.agent.stage.Stage;
import org.openlines.agent.storage.Row;
import org.openlines.agent.storage.Table;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.contracts.Privacy;
import org.openlines.service.Fields;

/** Erases or exports all that this service holds on a person. */
@Path("/internal/privacy")
@Singleton
public class PrivacyResource {
    private static final int ALL = 1_000_000;

    private final List<Table<? extends Row>> byCall;
    private final Table<AiredCall> summaries;
    private final Table<Note> memories;
    private final Stage.Needs needs;
    private final ThreadLoop loop;
    private final Jdbi jdbi;

    PrivacyResource(
            StoredArchive archive,
            Table<AiredCall> summaries,
            Table<OutboundCall> outbound,
            Table<Question> questions,
            Stage.Needs needs,
            ThreadLoop loop,
            Jdbi jdbi) {
        byCall = List.of(archive.calls(), archive.messages(), archive.memories(), summaries, outbound, questions);
        memories = archive.memories();
        this.summaries = summaries;
        this.needs = needs;
        this.loop = loop;
        this.jdbi = jdbi;
    }

    @POST
    @Path("export")
    public Map<String, List<? extends Row>> export(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        Map<String, List<? extends Row>> held = new LinkedHashMap<>();
        byCall.forEach(table -> held.put(table.name(), table.about(subject.callSids(), ALL)));
        return held;
    }

    @POST
    @Path("erase")
    public Privacy.Erased erase(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        List<String> sids = subject.callSids();
        Predicate<AiredCall> tells = call -> sids.contains(call.leg()) || repeats(call, subject);
        byCall.forEach(table -> table.bar(sids));
        loop.run(() -> forget(subject, tells));
        Map<String, Integer> removed = new LinkedHashMap<>();
        for (Table<? extends Row> table : byCall) {
            Stream<? extends Row> more = Stream.empty();
            if (table.equals(summaries)) {
                more = subject.calls().stream()
                        .flatMap(call -> Stream.ofNullable(call.showId()))
                        .distinct()
                        .flatMap(showId -> summaries.newestWith("show_id", showId, ALL).stream())
                        .filter(tells);
            } else if (table.equals(memories) && subject.personId() != null) {
                more = memories.newestWith("person_id", subject.personId(), ALL).stream();
            }
            List<String> ids = Stream.concat(table.about(sids, ALL).stream(), more)
                    .map(Row::id)
                    .toList();
            removed.put(table.name(), table.delete(ids));
            // Also when nothing was found: an earlier try may have died between the two steps.
            table.scrub();
        }
        jdbi.useHandle(handle -> handle.execute("VACUUM (FULL, ANALYZE) documents"));
        return new Privacy.Erased(removed);
    }

    private void forget(Privacy.Subject subject, Predicate<AiredCall> tells) {
        List<String> sids = subject.callSids();
        needs.log().forgetCalls(tells);
        needs.cast().forgetFollowUpsOf(sids);
        if (subject.scope() == Privacy.Scope.EVERYTHING) {
            needs.log().forgetTurns(turn -> sids.contains(turn.leg()));
        }
    }

    /** Another call's summary holds the person's words if it was on air with them, followed them up, or names them. */
    private static boolean repeats(AiredCall other, Privacy.Subject subject) {
        if (subject.scope() != Privacy.Scope.EVERYTHING) {
            return false;
        }
        return subject.calls().stream()
                .filter(call -> other.showId().equals(call.showId()) && call.airedFrom() != null)
                .anyMatch(call -> call.callSid().equals(other.about())
                        || Words.containAny(other.summary(), subject.names())
                        || other.overlaps(
                                Objects.requireNonNull(call.airedFrom()),
                                Objects.requireNonNullElse(call.airedUntil(), Instant.MAX)));
    }
}
