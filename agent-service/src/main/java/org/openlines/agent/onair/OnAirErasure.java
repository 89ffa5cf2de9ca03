package org.openlines.agent.onair;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.Privacy;

/** Removes an erased person from all that prompts are made of. Confined to the loop. */
@Singleton
public class OnAirErasure {
    private final AiredShowLog log;
    private final PersonaRegistry personas;
    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final TranscriptFollower transcript;

    OnAirErasure(
            AiredShowLog log,
            PersonaRegistry personas,
            PersonaStage stage,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            TranscriptFollower transcript) {
        this.log = log;
        this.personas = personas;
        this.stage = stage;
        this.summariser = summariser;
        this.followUps = followUps;
        this.transcript = transcript;
    }

    /** Turns that mention the person are dropped and then reloaded from the transcript, where the host may have erased the mention. */
    public void forget(Privacy.Subject subject, List<AiredCall> repeating) {
        List<String> sids = subject.callSids();
        log.forgetCalls(call -> sids.contains(call.leg()));
        personas.forgetFollowUpsOf(sids);
        if (subject.scope() == Privacy.Scope.EVERYTHING) {
            followUps.cancel();
            stage.forgetMemories(call -> repeats(call, subject));
            log.forgetTurns(
                    turn -> sids.contains(turn.leg()) || ConversationText.containAny(turn.text(), nameParts(subject)));
            stage.reconsider();
            summariser.discard(repeating);
            transcript.reload();
        }
    }

    /** Another call's summary may hold the person's words if it was made from them, followed them up, or names them. */
    public static boolean repeats(AiredCall other, Privacy.Subject subject) {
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
                        .anyMatch(part ->
                                other.summary().contains(part) && ConversationText.contain(other.summary(), part));
    }

    private static List<String> nameParts(Privacy.Subject subject) {
        return subject.names().stream()
                .flatMap(name -> Stream.of(name.strip().split("\\s+", -1)))
                .filter(part -> part.length() > 1)
                .toList();
    }
}
