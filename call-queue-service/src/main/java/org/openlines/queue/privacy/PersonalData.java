package org.openlines.queue.privacy;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Routing;
import org.openlines.queue.flow.Callbacks;
import org.openlines.queue.flow.Endings;
import org.openlines.queue.flow.PhoneHosts;
import org.openlines.queue.people.Person;
import org.openlines.queue.people.TextOptOuts;
import org.openlines.queue.recordings.Sounds;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Rows;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

/** A person's rights over what the studio holds: a copy of it, and its erasure, unless a legal hold stands. */
@Singleton
public class PersonalData {
    /** For the last words and sound of a call that has just ended to be stored, so that they are erased too. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    /** @param mentions the ids of those to erase from other people's turns; absent for those that are likely */
    public record Choice(@Nullable List<String> mentions) {}

    public record Words(String callSid, Instant at, String text) {}

    public record ListEntry(String list, @Nullable String reason, Instant addedAt) {}

    private final Jdbi jdbi;
    private final Desk desk;
    private final Wiring.Outboxes outboxes;
    private final CallLog log;
    private final Erasures erasures;
    private final Sounds sounds;
    private final Peers peers;

    PersonalData(
            Jdbi jdbi,
            Desk desk,
            Wiring.Outboxes outboxes,
            CallLog log,
            Erasures erasures,
            Sounds sounds,
            Peers peers) {
        this.jdbi = jdbi;
        this.desk = desk;
        this.outboxes = outboxes;
        this.log = log;
        this.erasures = erasures;
        this.sounds = sounds;
        this.peers = peers;
    }

    public void hold(String actor, Person person, boolean held) {
        jdbi.useTransaction(handle -> {
            handle.execute("UPDATE people SET legal_hold = ? WHERE id = ?", held, person.id());
            AuditLog.append(handle, actor, held ? "legal_hold_set" : "legal_hold_lifted", "Person " + person.id());
        });
    }

    public Privacy.Mentions mentions(Person person) {
        return mentions(
                subject(person, log.ofPerson(person.id())),
                call -> person.phone().equals(call.number));
    }

    public Privacy.Mentions mentionsOfCall(String sid) {
        outboxes.entries().flushIfReachable();
        return mentions(subject(null, log.ofCalls(List.of(sid))), call -> call.sid.equals(sid));
    }

    public Erasures.Receipt erase(String actor, Person person, Choice choice) throws InterruptedException {
        jdbi.useHandle(handle -> refuseIfHeld(handle, person.id()));
        desk.act(change -> PhoneHosts.revoke(change, person.phone()));
        clearLines(call -> person.phone().equals(call.number));

        List<CallLog.Logged> calls = log.ofPerson(person.id());
        return erase(actor, person.id(), whole(subject(person, calls), choice), List.of());
    }

    /** One call alone: the only way for a caller whose number was withheld. */
    public Erasures.Receipt eraseCall(String actor, String sid, Choice choice) throws InterruptedException {
        String personId = desk.read(board -> board.find(sid).map(call -> call.card.personId))
                .or(() -> log.ofCalls(List.of(sid)).stream().findFirst().map(CallLog.Logged::personId))
                .orElse(null);
        jdbi.useHandle(handle -> refuseIfHeld(handle, personId));
        clearLines(call -> call.sid.equals(sid) || (call.kind == Call.Kind.CALLBACK && sid.equals(call.promisedOn)));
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
        return erase(actor, personId, whole(subject(null, calls), choice), remains);
    }

    /** Fails before the first byte if a service is down, rather than give a copy that is not whole. */
    public StreamingOutput export(String actor, Person person) {
        List<CallLog.Logged> calls = log.ofPerson(person.id());
        Privacy.Subject subject = subject(person, calls);
        Map<String, Object> files = new LinkedHashMap<>();
        files.put("person", person);
        files.put("calls", calls);
        files.put(
                "voicemail",
                Rows.list(
                        jdbi,
                        Words.class,
                        "SELECT * FROM voicemail_words WHERE call_sid IN (SELECT call_sid FROM calls WHERE person_id = ?) ORDER BY at",
                        person.id()));
        files.put(
                "lists",
                Rows.list(
                        jdbi,
                        ListEntry.class,
                        "SELECT lower(list) AS list, reason, added_at FROM listed_numbers WHERE phone = ?",
                        person.phone()));
        for (Service service : Erasures.OTHERS) {
            files.put(service.folder(), partOf(service, subject));
        }
        jdbi.useHandle(handle -> AuditLog.append(handle, actor, "export", "Person " + person.id()));
        return out -> {
            try (ZipOutputStream zip = new ZipOutputStream(out)) {
                for (Map.Entry<String, Object> file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey() + ".json"));
                    zip.write(Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(file.getValue()));
                }
                for (String sid : new LinkedHashSet<>(subject.callSids())) {
                    Optional<Sounds.Span> sound = sounds.whole(sid);
                    if (sound.isPresent()) {
                        zip.putNextEntry(new ZipEntry("off-air/" + Peers.segment(sid) + ".wav"));
                        sounds.write(sound.get(), zip);
                    }
                }
            }
        };
    }

    private JsonNode partOf(Service service, Privacy.Subject subject) {
        try {
            return Peers.await(peers.send(service, "POST", Privacy.EXPORT, subject, JsonNode.class, Privacy.WAIT));
        } catch (Problem | Unavailable e) {
            throw Problem.unavailable(
                    "The export would not be whole: " + service.folder() + " did not give its part. Try again.");
        }
    }

    /** With their calls that are still on the lines, which an erasure would end and log first. */
    private Privacy.Mentions mentions(Privacy.Subject logged, Predicate<Call> theirs) {
        List<Line> live = desk.read(board -> board.in(Group.LIVE)
                .filter(theirs)
                .map(call -> Routing.line(call, board.rules()))
                .toList());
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
        return Peers.await(peers.send(
                Service.TRANSCRIPTION_SERVICE,
                "POST",
                Privacy.MENTIONS,
                whole(subject, new Choice(null)),
                Privacy.Mentions.class,
                Privacy.WAIT));
    }

    /** With the chosen mentions, and the calls on which an agent described them before a transfer. */
    private Privacy.Subject whole(Privacy.Subject subject, Choice choice) {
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

    private Erasures.Receipt erase(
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
            if (listed || (subject.phone() != null && TextOptOuts.has(handle, subject.phone()))) {
                all.add(
                        "A digest of their number, so that it stays blocked, on the do-not-call list or opted out of texts.");
            }
            String job = Erasures.begin(handle, subject);
            Erasures.describe(handle, job, person ? "person" : "call", all);
            AuditLog.append(
                    handle, actor, "erasure", (person ? "Person " + personId : "One call") + ", receipt " + job);
            return job;
        });
        erasures.hurry();
        return erasures.receipt(id);
    }

    /** Ends these calls, lets them reach the call log, and leaves nothing of them in Redis. */
    private void clearLines(Predicate<Call> theirs) throws InterruptedException {
        boolean recent = desk.decide(change -> {
            List<Call> calls = change.take(change.peekAtEveryCall().filter(theirs));
            calls.forEach(call -> Endings.end(change, call, "erased"));
            return calls.stream()
                    .anyMatch(call -> call.kind == Call.Kind.LIVE
                            && call.stateSince.plus(SETTLING).isAfter(change.now()));
        });
        if (recent) {
            Thread.sleep(SETTLING.toMillis());
        }
        desk.act(change -> change.take(change.peekAtEveryCall().filter(theirs)).forEach(call -> {
            Endings.end(change, call, "erased");
            if (call.kind == Call.Kind.CALLBACK) {
                Callbacks.drop(change, call);
            } else {
                Endings.remember(change, call.sid);
            }
        }));
        outboxes.messages().flush();
        outboxes.entries().flush();
    }

    private static Privacy.Subject subject(@Nullable Person person, List<CallLog.Logged> calls) {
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
