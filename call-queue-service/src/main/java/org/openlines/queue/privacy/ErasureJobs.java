package org.openlines.queue.privacy;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.store.QueueThreads;
import org.openlines.queue.store.Redis;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.service.DevReload;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries an erasure through every service. This service's own rows go in the transaction that records the job; the
 * others are asked until each has answered, also across restarts; then the deleted bytes are scrubbed from the stores' files.
 * That last step locks tables, so after an expiry it waits until no show is under way, and is done once for all jobs.
 */
@Singleton
public class ErasureJobs {
    static final List<Service> OTHERS = Arrays.stream(Service.values())
            .filter(service -> service != Service.CALL_QUEUE_SERVICE)
            .toList();

    private static final Logger LOG = LoggerFactory.getLogger(ErasureJobs.class);

    private static final long WAIT_SECONDS = 20;
    private static final String STORAGE = "storage";
    private static final String NOTE =
            "Kafka keeps their words, name and number for about 2 hours more at most, and their voice for "
                    + "about 5 minutes. Backups, downloaded files, and what carriers and cloud providers hold are out of the studio's reach.";

    /** The services that have tables to rewrite after an expiry. */
    private static final List<Service> WITH_TABLES = List.of(Service.TRANSCRIPTION_SERVICE, Service.AGENT_SERVICE);

    /**
     * @param erased {@code person} or {@code call}; absent on a receipt of release 0.1
     * @param remains what the studio still holds on them, in sentences
     */
    public record Receipt(
            String id,
            String status,
            Instant requestedAt,
            @Nullable Instant finishedAt,
            JsonNode services,
            List<String> waitingFor,
            String note,
            @Nullable String erased,
            List<String> remains) {}

    public record Job(
            String id,
            @Nullable String subject,
            String services,
            Instant requestedAt,
            @Nullable Instant finishedAt,
            Privacy.Scope scope,
            @Nullable String kind,
            String remains) {
        JsonNode answers() {
            return Json.read(services, JsonNode.class);
        }

        List<Service> unanswered() {
            JsonNode answers = answers();
            return OTHERS.stream()
                    .filter(service -> !answers.has(service.folder()))
                    .toList();
        }

        Receipt receipt() {
            List<String> waitingFor = unanswered().stream().map(Service::folder).toList();
            return new Receipt(
                    id,
                    finishedAt == null ? "pending" : "done",
                    requestedAt,
                    finishedAt,
                    answers(),
                    waitingFor.isEmpty() && finishedAt == null ? List.of(STORAGE) : waitingFor,
                    NOTE,
                    kind,
                    List.of(Json.read(remains, String[].class)));
        }
    }

    /** Rounds run one at a time, on this thread. */
    private final ExecutorService worker =
            DevReload.stops(Executors.newSingleThreadExecutor(QueueThreads.named("erasures")));

    private final Jdbi jdbi;
    private final ServiceClients clients;
    private final Publisher publisher;
    private final StateView state;
    private final StorageScrubber scrubber;

    ErasureJobs(Jdbi jdbi, ServiceClients clients, Publisher publisher, StateView state, Redis redis) {
        this.jdbi = jdbi;
        this.clients = clients;
        this.publisher = publisher;
        this.state = state;
        this.scrubber = new StorageScrubber(jdbi, redis);
    }

    /** Removes this service's part and records the job, in the caller's transaction. Returns the job's id. */
    static String begin(Handle handle, Privacy.Subject subject) {
        String[] sids = subject.callSids().toArray(String[]::new);
        Map<String, Integer> removed = new TreeMap<>();
        Function<String, Integer> byCall = sql -> handle.createUpdate(sql + " WHERE call_sid = ANY(?)")
                .bind(0, sids)
                .execute();
        removed.put("voicemail", byCall.apply("DELETE FROM voicemail"));
        removed.put("voicemail_turns", byCall.apply("DELETE FROM voicemail_words"));
        removed.put("stretches_of_sound", byCall.apply("DELETE FROM sound"));
        handle.execute("DELETE FROM withdrawn_sound WHERE call_sid = ANY(?)", (Object) sids);
        removed.put(
                "calls",
                byCall.apply(
                        subject.scope() == Privacy.Scope.EVERYTHING
                                ? "DELETE FROM calls"
                                : "UPDATE calls SET phone = NULL, name = NULL, place = NULL, topic = NULL, notes = NULL, expired = true"));
        if (!subject.personIds().isEmpty()) {
            removed.put("people", handle.execute("DELETE FROM people WHERE id = ANY(?)", (Object)
                    subject.personIds().toArray(String[]::new)));
        }
        if (subject.phone() != null && subject.scope() == Privacy.Scope.EVERYTHING) {
            removed.put(
                    "list_entries",
                    handle.execute(
                            "UPDATE listed_numbers SET phone = NULL, reason = NULL WHERE phone = ?", subject.phone()));
        }
        String id = UUID.randomUUID().toString();
        handle.execute(
                "INSERT INTO erasures VALUES (?, ?, CAST(? AS jsonb), CAST(? AS jsonb), now())",
                id,
                subject.scope().name(),
                Json.text(subject),
                Json.text(Map.of(Service.CALL_QUEUE_SERVICE.folder(), removed)));
        return id;
    }

    /** Puts on the receipt what was asked for, and what stays because of that. */
    static void describe(Handle handle, String id, String kind, List<String> remains) {
        handle.execute(
                "UPDATE erasures SET kind = ?, remains = CAST(? AS jsonb) WHERE id = ?", kind, Json.text(remains), id);
    }

    /** Works on the open jobs now, and waits a while for them. */
    void runNow() throws InterruptedException {
        Stream.of(
                        QueuePaths.PEOPLE,
                        QueuePaths.VOICEMAIL,
                        QueuePaths.SHOWS,
                        QueuePaths.BLOCKLIST,
                        QueuePaths.AUDIT,
                        QueuePaths.PRIVACY)
                .forEach(path -> publisher.publish(new StudioEvent.Changed(path)));
        try {
            startRound().get(WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException | ExecutionException e) {
            LOG.info("An erasure goes on in the background");
        }
    }

    /** Has the open jobs worked on, after any round that is under way. */
    Future<?> startRound() {
        return worker.submit(this::round);
    }

    Receipt receipt(String id) {
        return SqlRows.first(jdbi, Job.class, "SELECT * FROM erasures WHERE id = ?", id)
                .orElseThrow(() -> Problem.notFound("There is no such erasure."))
                .receipt();
    }

    List<Receipt> receipts(PageParams page) {
        return SqlRows.list(
                        jdbi,
                        Job.class,
                        "SELECT * FROM erasures WHERE scope = 'EVERYTHING' ORDER BY requested_at DESC" + page.sql())
                .stream()
                .map(Job::receipt)
                .toList();
    }

    private void round() {
        try {
            Set<Service> failing = new HashSet<>();
            open().forEach(job -> ask(job, failing));
            List<Job> answered =
                    open().stream().filter(job -> job.unanswered().isEmpty()).toList();
            update("UPDATE erasures SET subject = NULL WHERE subject IS NOT NULL AND id = ANY(?)", answered);
            finishErasures(answered.stream()
                    .filter(job -> job.scope() == Privacy.Scope.EVERYTHING)
                    .toList());
            if (!ShowActivity.isUnderWay(state)) {
                finishExpiries(answered.stream()
                        .filter(job -> job.scope() == Privacy.Scope.EXPIRED)
                        .toList());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.warn("Erasures will be tried again: {}", e.toString());
        }
    }

    private void finishErasures(List<Job> jobs) throws InterruptedException {
        if (!jobs.isEmpty()) {
            String storage = Json.text(Map.of(STORAGE, scrubber.scrub(StorageScrubber.ALL_TABLES)));
            jdbi.useHandle(handle -> jobs.forEach(job -> handle.execute(
                    "UPDATE erasures SET finished_at = now(), services = services || CAST(? AS jsonb) WHERE id = ?",
                    storage,
                    job.id())));
            publisher.publish(new StudioEvent.Changed(QueuePaths.PRIVACY));
        }
    }

    private void finishExpiries(List<Job> jobs) throws InterruptedException {
        if (!jobs.isEmpty()) {
            for (Service service : WITH_TABLES) {
                clients.erasure(service).compact(new Privacy.Erased(removedBy(service, jobs)));
            }
            scrubber.scrub(StorageScrubber.changedBy(removedBy(Service.CALL_QUEUE_SERVICE, jobs)));
            update("DELETE FROM erasures WHERE id = ANY(?)", jobs);
        }
    }

    private static Map<String, Integer> removedBy(Service service, List<Job> jobs) {
        Map<String, Integer> sums = new TreeMap<>();
        jobs.forEach(job -> job.answers()
                .path(service.folder())
                .properties()
                .forEach(count -> sums.merge(count.getKey(), count.getValue().asInt(), Integer::sum)));
        return sums;
    }

    private List<Job> open() {
        return SqlRows.list(
                jdbi,
                Job.class,
                "SELECT * FROM erasures WHERE finished_at IS NULL ORDER BY scope, requested_at LIMIT 1000");
    }

    /** @param failing the services that have failed in this round, and are not asked again in it */
    private void ask(Job job, Set<Service> failing) {
        if (job.subject() == null) {
            return;
        }
        Privacy.Subject subject = Json.read(job.subject(), Privacy.Subject.class);
        // One at a time: a table cannot drop its dead rows while another service's transaction might still see them.
        for (Service service : job.unanswered()) {
            try {
                // agent-service makes its summaries and prompts again from the transcript, which must be clean by then.
                boolean tooEarly = service == Service.AGENT_SERVICE && failing.contains(Service.TRANSCRIPTION_SERVICE);
                if (!failing.contains(service) && !tooEarly) {
                    Privacy.Erased erased = clients.erasure(service).erase(subject);
                    jdbi.useHandle(handle -> handle.execute(
                            "UPDATE erasures SET services = CAST(? AS jsonb) || services, remains = remains || CAST(? AS jsonb) WHERE id = ? AND services -> ? IS NULL",
                            Json.text(Map.of(service.folder(), erased.removed())),
                            Json.text(remainsOf(erased)),
                            job.id(),
                            service.folder()));
                }
            } catch (Problem | Unavailable e) {
                failing.add(service);
                LOG.warn("Erasure {} waits for {}: {}", job.id(), service.folder(), e.getMessage());
            }
        }
    }

    private static List<String> remainsOf(Privacy.Erased erased) {
        int left = Objects.requireNonNullElse(erased.remaining(), Map.<String, Integer>of())
                .getOrDefault("mentions", 0);
        List<String> remains = new ArrayList<>();
        if (left > 0) {
            remains.add(
                    "In other people's turns, %d possible mention%s of their name. Search finds them, and Correct removes one."
                            .formatted(left, left == 1 ? "" : "s"));
        }
        if (left + erased.removed().getOrDefault("mentions", 0) > 0) {
            remains.add("In the recordings, the sound of other people saying their name.");
        }
        return remains;
    }

    private void update(String sql, List<Job> jobs) {
        if (!jobs.isEmpty()) {
            jdbi.useHandle(handle -> handle.createUpdate(sql)
                    .bind(0, jobs.stream().map(Job::id).toArray(String[]::new))
                    .execute());
        }
    }
}
