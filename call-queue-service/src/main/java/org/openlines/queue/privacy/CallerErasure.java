package org.openlines.queue.privacy;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.queue.audit.AuditLog;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.people.Person;
import org.openlines.queue.phonehosts.PhoneHostDecisions;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.texts.TextOptOutTable;
import org.openlines.service.Problem;

/** Begins the erasure of a person or of one call, unless a legal hold stands. {@link ErasureJobs} carries it through. */
@Singleton
public class CallerErasure {
    /** The time that the last words and sound of a call take to be stored. An erasure waits for them. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    /** @param mentions the ids of those to erase from other people's turns; absent for those that are likely */
    public record Choice(@Nullable List<String> mentions) {}

    private final Jdbi jdbi;
    private final BoardStore store;
    private final BoardOutboxes outboxes;
    private final CallLog log;
    private final ErasureJobs erasures;
    private final TranscriptionApi transcription;

    CallerErasure(
            Jdbi jdbi,
            BoardStore store,
            BoardOutboxes outboxes,
            CallLog log,
            ErasureJobs erasures,
            TranscriptionApi transcription) {
        this.jdbi = jdbi;
        this.store = store;
        this.outboxes = outboxes;
        this.log = log;
        this.erasures = erasures;
        this.transcription = transcription;
    }

    public void setLegalHold(String actor, Person person, boolean held) {
        jdbi.useTransaction(handle -> {
            handle.execute("UPDATE people SET legal_hold = ? WHERE id = ?", held, person.id());
            AuditLog.append(handle, actor, held ? "legal_hold_set" : "legal_hold_lifted", "Person " + person.id());
        });
    }

    public Privacy.Mentions mentions(Person person) {
        return mentions(
                subject(person, log.ofPerson(person.id())),
                call -> person.phone().equals(call.identity().number()));
    }

    public Privacy.Mentions mentionsOfCall(String sid) {
        outboxes.entries().flushIfReachable();
        return mentions(
                subject(null, log.ofCalls(List.of(sid))), call -> call.sid().equals(sid));
    }

    public ErasureJobs.Receipt erase(String actor, Person person, Choice choice) throws InterruptedException {
        jdbi.useHandle(handle -> refuseIfHeld(handle, person.id()));
        store.act(change -> PhoneHostDecisions.revoke(change, person.phone()));
        clearLines(call -> person.phone().equals(call.identity().number()));

        List<CallLog.Logged> calls = log.ofPerson(person.id());
        return erase(actor, person.id(), withBriefings(subject(person, calls), choice), List.of());
    }

    /** One call alone: the only way for a caller whose number was withheld. */
    public ErasureJobs.Receipt eraseCall(String actor, String sid, Choice choice) throws InterruptedException {
        String personId = store.read(
                        board -> board.find(sid).map(call -> call.card().personId()))
                .or(() -> log.ofCalls(List.of(sid)).stream().findFirst().map(CallLog.Logged::personId))
                .orElse(null);
        jdbi.useHandle(handle -> refuseIfHeld(handle, personId));
        clearLines(call -> call.sid().equals(sid)
                || (call.state() instanceof CallState.AwaitingCallback callback
                        && sid.equals(callback.promise().promisedOn())));
        List<CallLog.Logged> calls = log.ofCalls(List.of(sid));
        if (calls.isEmpty()) {
            throw Problem.notFound("There is no such call.");
        }
        List<String> remains = new ArrayList<>();
        if (personId != null) {
            long others = log.ofPerson(personId).stream()
                    .map(CallLog.Logged::callSid)
                    .distinct()
                    .filter(other -> !other.equals(sid))
                    .count();
            String otherCalls = others == 0
                    ? ""
                    : ", and %d other call%s with any voicemail".formatted(others, others == 1 ? "" : "s");
            remains.add("Under People, the caller's number, name and notes" + otherCalls
                    + ". Erase the person to remove those.");
        }
        return erase(actor, personId, withBriefings(subject(null, calls), choice), remains);
    }

    /** With their calls that are still on the lines, which an erasure would end and log first. */
    private Privacy.Mentions mentions(Privacy.Subject logged, Predicate<Call> theirs) {
        List<Line> live = store.read(board ->
                board.in(CallGroup.LIVE).filter(theirs).map(board::line).toList());
        Privacy.Subject subject = new Privacy.Subject(
                logged.scope(),
                logged.personId(),
                logged.phone(),
                Stream.concat(
                                logged.names().stream(),
                                live.stream().map(line -> line.card().name()).filter(CallLog::isName))
                        .distinct()
                        .toList(),
                Stream.concat(
                                logged.calls().stream(),
                                live.stream().map(line -> new Privacy.Call(line.callSid(), line.showId(), null, null)))
                        .toList());
        return transcription.mentions(withBriefings(subject, new Choice(null)));
    }

    /** With the chosen mentions, and the calls on which an agent described them before a transfer. */
    private Privacy.Subject withBriefings(Privacy.Subject subject, Choice choice) {
        Stream<Privacy.Call> briefings =
                log.briefingsOn(subject.callSids()).stream().map(CallLog.Logged::forPrivacy);
        return new Privacy.Subject(
                subject.scope(),
                subject.personId(),
                subject.phone(),
                subject.names(),
                Stream.concat(subject.calls().stream(), briefings).toList(),
                choice.mentions(),
                null);
    }

    private ErasureJobs.Receipt erase(
            String actor, @Nullable String personId, Privacy.Subject subject, List<String> remains)
            throws InterruptedException {
        boolean person = subject.personId() != null;
        String id = jdbi.inTransaction(handle -> {
            refuseIfHeld(handle, personId);
            boolean listed = handle.select(
                            "SELECT EXISTS (SELECT FROM listed_numbers WHERE phone = ?)",
                            Objects.requireNonNullElse(subject.phone(), ""))
                    .mapTo(Boolean.class)
                    .one();
            List<String> all = new ArrayList<>(remains);
            if (listed || (subject.phone() != null && TextOptOutTable.has(handle, subject.phone()))) {
                all.add(
                        "A digest of their number, so that it stays blocked, on the do-not-call list or opted out of texts.");
            }
            String job = ErasureJobs.begin(handle, subject);
            ErasureJobs.describe(handle, job, person ? "person" : "call", all);
            AuditLog.append(
                    handle, actor, "erasure", (person ? "Person " + personId : "One call") + ", receipt " + job);
            return job;
        });
        erasures.runNow();
        return erasures.receipt(id);
    }

    /** Ends these calls, lets them reach the call log, and leaves nothing of them in Redis. */
    private void clearLines(Predicate<Call> theirs) throws InterruptedException {
        boolean recent = store.decide(change -> {
            List<Call> calls = change.edit(change.peekAtEveryCall().filter(theirs));
            calls.forEach(call -> EndingDecisions.end(change, call, "erased"));
            return calls.stream()
                    .anyMatch(call -> call.state().isLine()
                            && call.stateSince().plus(SETTLING).isAfter(change.now()));
        });
        if (recent) {
            Thread.sleep(SETTLING.toMillis());
        }
        store.act(change -> change.edit(change.peekAtEveryCall().filter(theirs)).forEach(call -> {
            EndingDecisions.end(change, call, "erased");
            if (call.state() instanceof CallState.AwaitingCallback) {
                CallbackDecisions.drop(change, call);
            } else {
                EndingDecisions.replaceWithTombstone(change, call.sid(), null);
            }
        }));
        outboxes.messages().flush();
        outboxes.entries().flush();
    }

    static Privacy.Subject subject(@Nullable Person person, List<CallLog.Logged> calls) {
        List<String> names = Stream.concat(
                        Stream.ofNullable(person).map(Person::name),
                        calls.stream().map(CallLog.Logged::name))
                .filter(CallLog::isName)
                .distinct()
                .toList();
        return new Privacy.Subject(
                Privacy.Scope.EVERYTHING,
                person == null ? null : person.id(),
                person == null ? null : person.phone(),
                names,
                calls.stream().map(CallLog.Logged::forPrivacy).toList());
    }

    private static void refuseIfHeld(Handle handle, @Nullable String personId) {
        if (personId != null
                && handle.select("SELECT legal_hold FROM people WHERE id = ? FOR UPDATE", personId)
                        .mapTo(Boolean.class)
                        .findOne()
                        .orElse(false)) {
            throw Problem.conflict("This person is under a legal hold. Lift it before erasing them.");
        }
    }
}
