package org.openlines.agent.onair;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.State;
import org.openlines.messaging.StateView;

/** Passes what happens on air to the personas, the summaries and the follow-ups. Confined to the loop. */
public final class OnAirDispatcher {
    private final AiredShowLog log;
    private final PersonaRegistry personas;
    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final TranscriptFollower transcript;

    public OnAirDispatcher(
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

    /**
     * Takes up the current show after a restart.
     *
     * @param calls its stored calls, oldest first
     */
    public void restore(Show show, List<AiredCall> calls, StateView state) {
        changed(null, show);
        calls.forEach(summariser::ended);
        state.all(ShowMarks.class).forEach(transcript::marked);
        transcript.reload();
        state.all(PersonaLeg.class).stream()
                .sorted(Comparator.comparing(PersonaLeg::since))
                .forEach(stage::restore);
    }

    public void on(HearingEvent event) {
        stage.on(event);
    }

    public void on(SpeechEvent event) {
        stage.on(event);
    }

    /** The event can arrive before the state that holds the same mark. */
    public void on(RouterEvent.Dumped dump) {
        transcript.marked(new ShowMarks(
                dump.showId(), List.of(new ShowMarks.Mark(ShowMarks.MarkKind.DUMP, null, dump.start(), dump.end()))));
    }

    public void changed(@Nullable State before, @Nullable State after) {
        if (after instanceof Line line && before instanceof Line earlier) {
            lineChanged(earlier, line);
        } else if (after instanceof ShowMarks marks) {
            transcript.marked(marks);
        } else if (after instanceof Show show && !show.id().equals(log.showId())) {
            followUps.cancel();
            stage.hangUpAll();
            log.beginShow(show.id());
            personas.beginShow(show.id());
        }
    }

    private void lineChanged(Line before, Line after) {
        boolean was = before.state() == LineState.ON_AIR;
        boolean is = after.state() == LineState.ON_AIR;
        if (is && !was) {
            followUps.cancel();
        } else if (was && !is) {
            stage.leftTheAir(after.callSid());
            if (after.state() == LineState.ENDED && after.role() != Line.Role.PHONE_HOST) {
                String showId = Objects.requireNonNullElse(after.showId(), log.showId());
                AiredCall call = AiredCall.real(
                        after.callSid(), showId, after.card().name(), before.stateSince(), after.stateSince());
                summariser.ended(call);
                followUps.after(call);
            }
        }
    }
}
