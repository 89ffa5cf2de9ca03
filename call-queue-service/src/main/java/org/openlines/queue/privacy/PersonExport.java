package org.openlines.queue.privacy;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.StreamingOutput;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.audit.AuditLog;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.people.Person;
import org.openlines.queue.recordings.OffAirRecordings;
import org.openlines.queue.store.SqlRows;
import org.openlines.service.PathSegments;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;

/** A copy of all that the studio holds on a person, as a ZIP file. */
@Singleton
class PersonExport {
    public record Words(String callSid, Instant at, String text) {}

    public record ListEntry(String list, @Nullable String reason, Instant addedAt) {}

    private final Jdbi jdbi;
    private final CallLog log;
    private final OffAirRecordings recordings;
    private final ServiceClients clients;

    PersonExport(Jdbi jdbi, CallLog log, OffAirRecordings recordings, ServiceClients clients) {
        this.jdbi = jdbi;
        this.log = log;
        this.recordings = recordings;
        this.clients = clients;
    }

    /** Fails before the first byte if a service is down, rather than give a copy that is not whole. */
    StreamingOutput of(String actor, Person person) {
        List<CallLog.Logged> calls = log.ofPerson(person.id());
        Privacy.Subject subject = CallerErasure.subject(person, calls);
        Map<String, Object> files = new LinkedHashMap<>();
        files.put("person", person);
        files.put("calls", calls);
        files.put(
                "voicemail",
                SqlRows.list(
                        jdbi,
                        Words.class,
                        "SELECT * FROM voicemail_words WHERE call_sid IN (SELECT call_sid FROM calls WHERE person_id = ?) ORDER BY at",
                        person.id()));
        files.put(
                "lists",
                SqlRows.list(
                        jdbi,
                        ListEntry.class,
                        "SELECT lower(list) AS list, reason, added_at FROM listed_numbers WHERE phone = ?",
                        person.phone()));
        for (Service service : ErasureJobs.OTHERS) {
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
                    Optional<OffAirRecordings.Span> sound = recordings.whole(sid);
                    if (sound.isPresent()) {
                        zip.putNextEntry(new ZipEntry("off-air/" + PathSegments.escape(sid) + ".wav"));
                        recordings.write(sound.get(), zip);
                    }
                }
            }
        };
    }

    private Object partOf(Service service, Privacy.Subject subject) {
        try {
            return clients.erasure(service).export(subject);
        } catch (Problem | Unavailable e) {
            throw Problem.unavailable(
                    "The export would not be whole: " + service.folder() + " did not give its part. Try again.");
        }
    }
}
