package org.openlines.agent.onair.followups;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.common.models.CallSummaryPrompt;
import org.openlines.agent.onair.personas.Persona;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Publisher;
import org.openlines.service.Problem;

/** Has a persona ring in about a call that has ended. One at a time; confined to the loop. */
public final class FollowUpScheduler {
    private static final Duration SOONEST = Duration.ofSeconds(5);
    private static final int SPREAD_MS = 5_000;
    private static final Duration RINGING = Duration.ofMillis(1_500);
    /** With a slow model, a plain follow-up now is better than a clever one too late. */
    private static final Duration CHOOSING = Duration.ofSeconds(6);

    private record Plan(AiredCall call, Instant due, boolean automatic) {}

    private final PersonaStage stage;
    private final FollowUpWriter writer;
    private final AiredShowLog log;
    private final AiCallerSettings aiSettings;
    private final ConversationLoop loop;
    private final Publisher publisher;
    private final Random random;
    private final ResettableTimer next;
    private Cancellable choosing = Cancellable.NOTHING;
    private @Nullable Plan plan;

    public FollowUpScheduler(
            PersonaStage stage,
            FollowUpWriter writer,
            AiredShowLog log,
            AiCallerSettings aiSettings,
            ConversationLoop loop,
            Publisher publisher,
            Random random) {
        this.stage = stage;
        this.writer = writer;
        this.log = log;
        this.aiSettings = aiSettings;
        this.loop = loop;
        this.publisher = publisher;
        this.random = random;
        next = new ResettableTimer(loop);
    }

    /** At the host's request: a follow-up to the latest real call, or else the latest of any kind. Returns that caller's name. */
    public Optional<String> generate() {
        List<AiredCall> calls = log.calls();
        Optional<AiredCall> latest = calls.stream()
                .max(Comparator.comparing((AiredCall call) -> !call.ai()).thenComparing(AiredCall::endedAt));
        latest.ifPresent(call -> {
            if (writer.candidates(call, stage::isOn).isEmpty() || stage.onAir() >= PersonaStage.MOST_ON_AIR) {
                throw Problem.conflict("No persona is free to ring in.");
            }
            choose(begin(call, Duration.ZERO, false));
        });
        return latest.map(AiredCall::name);
    }

    /** A real call has just ended. */
    public void after(AiredCall call) {
        if (aiSettings.get().autoFollowup() && plan == null && stage.isAirFree()) {
            Plan automatic = begin(call, SOONEST.plusMillis(random.nextInt(SPREAD_MS)), true);
            next.set(CallSummaryPrompt.SETTLE, () -> choose(automatic));
        }
    }

    /** Words of these calls were dumped or bleeped, so a follow-up that was written from them is written again. */
    public void reconsider(List<AiredCall> calls) {
        Plan current = plan;
        if (current != null
                && calls.stream()
                        .anyMatch(call -> call.id().equals(current.call().id()))) {
            choosing.cancel();
            next.set(current.automatic() ? CallSummaryPrompt.SETTLE : Duration.ZERO, () -> choose(current));
        }
    }

    /** Also called when the host takes a call, which a follow-up must not interrupt. */
    public void cancel() {
        next.clear();
        choosing.cancel();
        if (plan != null) {
            plan = null;
            publisher.remove(AgentState.FollowUp.KEY);
        }
    }

    private Plan begin(AiredCall call, Duration wait, boolean automatic) {
        cancel();
        Plan begun = new Plan(call, loop.instant().plus(wait), automatic);
        plan = begun;
        publisher.publish(new AgentState.FollowUp(call.name(), null, begun.due()));
        return begun;
    }

    private void choose(Plan chosen) {
        AiredCall call = log.call(chosen.call().id()).orElse(chosen.call());
        List<Turn> turns = log.during(call);
        List<Persona> candidates = writer.candidates(call, stage::isOn);
        if (candidates.isEmpty()
                || (chosen.automatic()
                        && turns.stream().noneMatch(turn -> turn.leg().equals(call.leg())))) {
            cancel();
            return;
        }
        next.set(CHOOSING, () -> {
            choosing.cancel();
            ring(chosen, writer.withoutModel(chosen.call(), candidates));
        });
        choosing = writer.write(chosen.call(), candidates, draft -> ring(chosen, draft));
    }

    private void ring(Plan chosen, FollowUpWriter.Draft draft) {
        Duration wait = Duration.between(loop.instant(), chosen.due()).minus(RINGING);
        next.set(wait.isNegative() ? Duration.ZERO : wait, () -> {
            if (!stillWanted(chosen)) {
                cancel();
                return;
            }
            Instant due = loop.instant().plus(RINGING);
            publisher.publish(new AgentState.FollowUp(
                    chosen.call().name(), draft.persona().name(), due));
            next.set(RINGING, () -> air(chosen, draft));
        });
    }

    private void air(Plan chosen, FollowUpWriter.Draft draft) {
        cancel();
        if (stillWanted(chosen)) {
            stage.callWith(draft.persona(), draft.background());
        }
    }

    private boolean stillWanted(Plan chosen) {
        return log.call(chosen.call().id()).isPresent()
                && stage.onAir() < PersonaStage.MOST_ON_AIR
                && (!chosen.automatic() || (aiSettings.get().autoFollowup() && stage.isAirFree()));
    }
}
