package org.openlines.agent.onair.summaries;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.CallSummaryPrompt;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.contracts.AgentEvent;
import org.openlines.contracts.ShowMarks;
import org.openlines.messaging.Publisher;

/**
 * Keeps a summary of each aired call in step with the transcript. It waits until the call's last words are stored, and
 * writes the summary again when a mark, a correction or a late turn changes what it was made from. With no model it is
 * the caller's own first words. Confined to the loop.
 */
public final class AiredCallSummariser {

    private static final Duration ASK_AGAIN = Duration.ofSeconds(1);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);

    /** A correction can touch every call of a show, which a provider would not take at once. */
    private static final int WRITING_AT_ONCE = 3;

    private final AiredShowLog log;
    private final LanguageModel model;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final AiredShowStore records;

    /** The ids of the calls that are to be compared with the transcript. */
    private final Set<String> due = new HashSet<>();

    /** The shows whose transcript is being asked for, or soon will be. */
    private final Set<String> checking = new HashSet<>();

    /** By call. A summary that comes back for any other material is outdated. */
    private final Map<String, SummaryMaterial> wanted = new HashMap<>();

    private final Deque<SummaryMaterial> unwritten = new ArrayDeque<>();
    private int writing;

    public AiredCallSummariser(
            AiredShowLog log, LanguageModel model, ConversationLoop loop, Publisher publisher, AiredShowStore records) {
        this.log = log;
        this.model = model;
        this.loop = loop;
        this.publisher = publisher;
        this.records = records;
    }

    /** Idempotent: a call that is already known changes nothing. */
    public void ended(AiredCall call) {
        if (log.call(call.id()).isEmpty()) {
            log.put(call);
            if (call.summary().isEmpty()) {
                records.save(call);
            }
            checkAfter(call.summary().isEmpty() ? CallSummaryPrompt.SETTLE : Duration.ZERO, List.of(call));
        }
    }

    public void renamed(AiredCall stored, String name) {
        AiredCall call = log.call(stored.id()).orElse(stored);
        if (!call.name().equals(name)) {
            keep(call.basis() == null ? call.named(name).withoutSummary() : call.named(name));
            check(List.of(call));
        }
    }

    /** Writes these summaries again if what they were made from has changed. */
    public void check(List<AiredCall> calls) {
        checkAfter(Duration.ZERO, calls);
    }

    /** Deletes these summaries at once, and writes them again. */
    public void discard(List<AiredCall> calls) {
        for (AiredCall call : calls) {
            wanted.remove(call.id());
            keep(call.withoutSummary());
        }
        check(calls);
    }

    /**
     * Checks every call of any show. Completes once that has begun.
     *
     * @param corrected whether the transcript is known to have changed. Release 0.1 did not note what a summary was made
     *     from, so only then is one of those written again
     */
    public CompletableFuture<Void> checkShow(String showId, boolean corrected) {
        return records.calls(showId).thenAccept(stored -> {
            stored.stream().filter(call -> log.call(call.id()).isEmpty()).forEach(log::put);
            List<AiredCall> calls = log.callsOf(showId);
            calls.stream()
                    .filter(call ->
                            corrected && call.basis() == null && !call.summary().isEmpty())
                    .forEach(call -> keep(call.withoutSummary()));
            check(calls);
        });
    }

    public boolean isBusyWith(String showId) {
        return checking.contains(showId)
                || wanted.values().stream()
                        .anyMatch(material -> material.call().showId().equals(showId));
    }

    /** The show's calls, with those summaries that are known to agree with the transcript. */
    public List<AiredCall> checked(String showId) {
        return log.callsOf(showId).stream()
                .flatMap(call -> log.call(call.id()).stream())
                .map(call -> due.contains(call.id()) || wanted.containsKey(call.id()) ? call.withoutSummary() : call)
                .toList();
    }

    private void checkAfter(Duration wait, List<AiredCall> calls) {
        for (AiredCall call : calls) {
            due.add(call.id());
            if (checking.add(call.showId())) {
                loop.after(wait, () -> fetch(call.showId()));
            }
        }
    }

    private void fetch(String showId) {
        List<AiredCall> calls = log.callsOf(showId).stream()
                .filter(call -> due.contains(call.id()))
                .toList();
        due.removeIf(id -> log.call(id).isEmpty());
        if (calls.isEmpty()) {
            checking.remove(showId);
            return;
        }
        calls.forEach(call -> due.remove(call.id()));
        Instant from = Collections.min(calls.stream().map(AiredCall::startedAt).toList())
                .minus(SummaryMaterial.EARLIER_STINT);
        Instant until = Collections.max(calls.stream().map(AiredCall::endedAt).toList());
        var unused = records.transcript(showId, from, until, Integer.MAX_VALUE).whenComplete((transcript, failure) -> {
            if (transcript == null || !transcript.settled()) {
                calls.forEach(call -> due.add(call.id()));
                loop.after(transcript == null ? AFTER_FAILURE : ASK_AGAIN, () -> fetch(showId));
                return;
            }
            // Next, for the calls that have become due meanwhile.
            loop.execute(() -> fetch(showId));
            ShowMarks marks = log.marksOf(showId).plus(transcript.marks().marks());
            log.callsOf(showId).stream()
                    .filter(call ->
                            calls.stream().anyMatch(asked -> asked.id().equals(call.id())) && !due.contains(call.id()))
                    .forEach(call -> compare(SummaryMaterial.of(call, transcript.turns(), marks)));
        });
    }

    private void compare(SummaryMaterial material) {
        AiredCall call = material.call();
        AiredCall.Basis before = call.basis();
        AiredCall.Basis now = material.basis();
        SummaryMaterial underWay = wanted.get(call.id());
        if (underWay != null && underWay.basis().equals(now)) {
            return;
        }
        if (!call.summary().isEmpty()
                && (before == null ? now.marks() == 0 : before.digest().equals(now.digest()))) {
            wanted.remove(call.id());
            if (before != null && !before.equals(now)) {
                keep(call.summarised(call.summary(), call.startedAt(), now));
            }
            return;
        }
        if (call.isOutdatedBy(material.marks())) {
            keep(call.withoutSummary());
        }
        wanted.put(call.id(), material);
        unwritten.add(material);
        writeNext();
    }

    private void writeNext() {
        while (writing < WRITING_AT_ONCE && !unwritten.isEmpty()) {
            SummaryMaterial material = unwritten.remove();
            if (!material.equals(wanted.get(material.call().id()))
                    || log.call(material.call().id()).isEmpty()) {
                wanted.remove(material.call().id(), material);
            } else if (material.ownWords().isEmpty()) {
                finish(material, material.name() + " was on air briefly.");
            } else {
                writing++;
                CallSummaryPrompt.summarise(
                        model,
                        material.call().leg(),
                        material.lines(),
                        material.name() + " said: " + material.ownWords(),
                        text -> {
                            writing--;
                            finish(material, text);
                            writeNext();
                        });
            }
        }
    }

    /** The call is gone from the log if it was erased meanwhile. */
    private void finish(SummaryMaterial material, String text) {
        if (wanted.remove(material.call().id(), material)
                && log.call(material.call().id()).isPresent()) {
            AiredCall call =
                    material.call().named(material.name()).summarised(text, material.startedAt(), material.basis());
            if (call.isOutdatedBy(log.marksOf(call.showId()))) {
                check(List.of(call));
                return;
            }
            keep(call);
            publisher.publish(new AgentEvent.CallSummarised(call.leg(), call.showId(), call.name(), call.summary()));
        }
    }

    private void keep(AiredCall call) {
        log.put(call);
        records.save(call);
    }
}
