package org.openlines.agent.offair.transfers;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;

/** Warm transfers: the caller hears music while a contact is rung and briefed on a call of its own. On the loop. */
public final class WarmTransfers {
    private static final String JOB = "transfer-";
    private static final Duration LONGEST = Duration.ofSeconds(75);

    private static final class Transfer {
        final PhoneAgent agent;
        final String callerSid;
        final String briefing;
        final CompletableFuture<Boolean> joined = new CompletableFuture<>();

        @Nullable
        String contactSid;

        Transfer(PhoneAgent agent, String callerSid, String briefing) {
            this.agent = agent;
            this.callerSid = callerSid;
            this.briefing = briefing;
        }
    }

    private final ConversationLoop loop;
    private final AiLineControl lines;
    private final Publisher publisher;
    private final Map<String, Transfer> byJob = new HashMap<>();

    public WarmTransfers(ConversationLoop loop, AiLineControl lines, Publisher publisher) {
        this.loop = loop;
        this.lines = lines;
        this.publisher = publisher;
    }

    public static boolean isBriefing(Line line) {
        return jobOf(line).startsWith(JOB);
    }

    /** Completes with whether the two were joined. */
    public CompletableFuture<Boolean> begin(
            PhoneAgent agent, String callerSid, PhoneAgent.Contact contact, String briefing) {
        if (byJob.values().stream().anyMatch(other -> other.callerSid.equals(callerSid))) {
            return CompletableFuture.completedFuture(false);
        }
        String job = JOB + UUID.randomUUID();
        Transfer transfer = new Transfer(agent, callerSid, briefing);
        byJob.put(job, transfer);
        loop.after(LONGEST, () -> fail(job, true));
        lines.send(callerSid, LineRequests.Destination.MUSIC_ON);
        var ring = new LineRequests.Outbound(
                contact.phone(), null, null, agent.id(), job, contact.name(), false, callerSid);
        var unused = lines.dial(ring).whenComplete((line, refusal) -> {
            if (line == null) {
                String message = agent.name() + " could not ring " + contact.name() + ": " + refusal.getMessage();
                publisher.publish(new StudioEvent.Notice(Severity.WARNING, message));
                fail(job, true);
            } else if (byJob.containsKey(job)) {
                transfer.contactSid = line.callSid();
            } else if (!transfer.joined.getNow(false)) {
                lines.send(line.callSid(), LineRequests.Destination.HANG_UP);
            }
        });
        return transfer.joined;
    }

    /** The contact has picked up. */
    public Optional<OffAirSession> open(Line line) {
        String job = jobOf(line);
        Transfer transfer = byJob.get(job);
        if (transfer == null) {
            lines.send(line.callSid(), LineRequests.Destination.HANG_UP);
            return Optional.empty();
        }
        transfer.contactSid = line.callSid();
        return Optional.of(new TransferBriefingSession(
                transfer.agent, line.callSid(), transfer.briefing, loop, publisher, accepted -> {
                    if (accepted && byJob.containsKey(job)) {
                        join(job, transfer, line.callSid());
                    } else {
                        fail(job, true);
                    }
                }));
    }

    public void on(Line line) {
        Transfer ringing = byJob.get(jobOf(line));
        if (ringing != null) {
            ringing.contactSid = line.callSid();
        }
        if (line.state() == LineState.ENDED) {
            jobs(transfer -> line.callSid().equals(transfer.contactSid)).forEach(job -> fail(job, true));
        }
    }

    /** The caller is no longer with the agent. */
    public void abandon(String callerSid) {
        jobs(transfer -> transfer.callerSid.equals(callerSid)).forEach(job -> fail(job, false));
    }

    private void join(String job, Transfer transfer, String contactSid) {
        // Removed first, so that the caller's leaving the agent does not abandon the transfer.
        byJob.remove(job);
        var unused = lines.join(transfer.callerSid, contactSid).whenComplete((line, refusal) -> {
            if (line == null) {
                undo(transfer, true);
            } else {
                transfer.joined.complete(true);
            }
        });
    }

    private void fail(String job, boolean callerWaits) {
        Transfer transfer = byJob.remove(job);
        if (transfer != null) {
            undo(transfer, callerWaits);
        }
    }

    private void undo(Transfer transfer, boolean callerWaits) {
        if (transfer.contactSid != null) {
            lines.send(transfer.contactSid, LineRequests.Destination.HANG_UP);
        }
        if (callerWaits) {
            lines.send(transfer.callerSid, LineRequests.Destination.MUSIC_OFF);
        }
        transfer.joined.complete(false);
    }

    private List<String> jobs(Predicate<Transfer> which) {
        return byJob.entrySet().stream()
                .filter(entry -> which.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String jobOf(Line line) {
        return Optional.ofNullable(line.assignment())
                .map(Line.Assignment::jobId)
                .orElse("");
    }
}
