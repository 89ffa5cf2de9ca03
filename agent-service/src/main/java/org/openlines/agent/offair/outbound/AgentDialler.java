package org.openlines.agent.offair.outbound;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;

/** Places agents' calls and follows their status. Confined to the loop. */
public final class AgentDialler {
    /** Whom to ring: a number, or whoever was on an earlier call. */
    public record Target(
            @Nullable String number,
            @Nullable String callSid,
            @Nullable String from) {}

    private final ConversationLoop loop;
    private final AiLineControl lines;
    private final Consumer<OutboundAgentCall> store;
    private final Map<String, OutboundAgentCall> live = new HashMap<>();
    private final Map<String, Consumer<Boolean>> followers = new HashMap<>();

    public AgentDialler(ConversationLoop loop, AiLineControl lines, Consumer<OutboundAgentCall> store) {
        this.loop = loop;
        this.lines = lines;
        this.store = store;
    }

    /** Takes up the calls that were under way at a restart. Their lines are reported afterwards. */
    public void restore(List<OutboundAgentCall> stored, StateView state) {
        Set<String> jobs =
                state.all(Line.class).stream().map(AgentDialler::jobOf).collect(Collectors.toSet());
        for (OutboundAgentCall call : stored) {
            if (!call.status().settled()) {
                live.put(call.id(), call);
                if (!jobs.contains(call.id())) {
                    settle(call, call.callSid(), "The studio restarted before the call was answered.");
                }
            }
        }
    }

    /**
     * Fails with the queue's refusal, which comes before any dialling.
     *
     * @param answered is told, once the call is over, whether anybody picked up
     */
    public CompletableFuture<OutboundAgentCall> place(
            PhoneAgent agent, Target target, OutboundAgentCall.Brief brief, Consumer<Boolean> answered) {
        OutboundAgentCall call = new OutboundAgentCall(
                UUID.randomUUID().toString(),
                OutboundAgentCall.Status.INITIATED,
                agent.id(),
                null,
                brief.task(),
                brief.context(),
                brief.code(),
                brief.opening(),
                brief.voicemailMessage(),
                loop.instant(),
                null);
        live.put(call.id(), call);
        followers.put(call.id(), answered);
        var request = new LineRequests.Outbound(
                target.number(), target.callSid(), target.from(), agent.id(), call.id(), null, true, null);
        return lines.dial(request)
                .whenComplete((line, refusal) -> {
                    // With no answer the call may have been placed all the same, and its line will then say so.
                    Duration wait = refusal instanceof Problem ? Duration.ZERO : Duration.ofSeconds(30);
                    if (refusal != null) {
                        loop.after(wait, () -> forgetUnplaced(call.id()));
                    }
                })
                .thenApply(line -> {
                    OutboundAgentCall placed = call.now(call.status(), line.callSid(), null);
                    if (call.equals(live.get(call.id()))) {
                        change(placed);
                    }
                    return placed;
                });
    }

    public Optional<OutboundAgentCall> of(Line line) {
        return Optional.ofNullable(live.get(jobOf(line))).or(() -> onCall(line.callSid()));
    }

    public void on(Line line) {
        of(line).ifPresent(call -> {
            if (line.state() == LineState.RINGING) {
                change(call.now(OutboundAgentCall.Status.RINGING, line.callSid(), null));
            } else if (line.state() != LineState.WITH_AGENT || line.path().feed() == Line.Feed.PEER) {
                settle(call, line.callSid(), "The call was not answered (" + line.endReason() + ").");
            } else if (!call.status().answered()) {
                change(call.now(OutboundAgentCall.Status.IN_PROGRESS, line.callSid(), null));
            }
        });
    }

    /** The agent waits for the owner's answer, or has stopped waiting. */
    public void waiting(String callSid, boolean waiting) {
        var status = waiting ? OutboundAgentCall.Status.WAITING_ON_USER : OutboundAgentCall.Status.IN_PROGRESS;
        onCall(callSid).ifPresent(call -> change(call.now(status, callSid, null)));
    }

    public void fail(String id, String reason) {
        end(id, OutboundAgentCall.Status.FAILED, reason);
    }

    public void cancel(String id) {
        end(id, OutboundAgentCall.Status.CANCELLED, null);
    }

    private void end(String id, OutboundAgentCall.Status status, @Nullable String reason) {
        OutboundAgentCall call = live.get(id);
        if (call != null) {
            change(call.now(status, call.callSid(), reason));
        }
    }

    private void settle(OutboundAgentCall call, @Nullable String callSid, String ifUnanswered) {
        change(
                call.status().answered()
                        ? call.now(OutboundAgentCall.Status.COMPLETED, callSid, null)
                        : call.now(OutboundAgentCall.Status.FAILED, callSid, ifUnanswered));
    }

    private void forgetUnplaced(String id) {
        OutboundAgentCall call = live.get(id);
        if (call != null && call.callSid() == null) {
            live.remove(id);
            followers.remove(id);
        }
    }

    private void change(OutboundAgentCall call) {
        if (!call.equals(live.put(call.id(), call))) {
            store.accept(call);
        }
        if (call.status().settled()) {
            live.remove(call.id());
            Consumer<Boolean> follower = followers.remove(call.id());
            if (follower != null) {
                follower.accept(call.status() != OutboundAgentCall.Status.FAILED);
            }
        }
    }

    private Optional<OutboundAgentCall> onCall(String callSid) {
        return live.values().stream()
                .filter(call -> callSid.equals(call.callSid()))
                .findFirst();
    }

    private static String jobOf(Line line) {
        return Optional.ofNullable(line.assignment())
                .map(Line.Assignment::jobId)
                .orElse("");
    }
}
