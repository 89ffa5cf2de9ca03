package org.openlines.agent.events;

import org.openlines.agent.onair.TranscriptFollower;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.State;

/** Passes what happens in the studio to the conversation that it concerns. Confined to the loop. */
public final class ConversationDispatcher {
    private final PersonaStage.Needs needs;
    private final PersonaStage stage;
    private final OffAirSessionRegistry switchboard;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final TranscriptFollower transcript;
    private final Consumer<Line> agents;

    /** @param agents is told of every change of a line, also before and after an agent talks to it */
    public ConversationDispatcher(
            PersonaStage.Needs needs,
            PersonaStage stage,
            OffAirSessionRegistry switchboard,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            TranscriptFollower transcript,
            Consumer<Line> agents) {
        this.transcript = transcript;
        this.needs = needs;
        this.stage = stage;
        this.switchboard = switchboard;
        this.summariser = summariser;
        this.followUps = followUps;
        this.agents = agents;
    }

    public void on(Message message) {
        if (message instanceof HearingEvent event) {
            if (aired(event)) {
                stage.on(event);
            } else {
                switchboard.on(event);
            }
        } else if (message instanceof SpeechEvent event) {
            if (Legs.isPersona(event.leg())) {
                stage.on(event);
            } else {
                switchboard.on(event);
            }
        } else if (message instanceof CallEvent.KeyPressed press) {
            switchboard.on(press);
        } else if (message instanceof RouterEvent.Dumped dump) {
            // The event can be ahead of the state that holds the same mark.
            transcript.marked(new ShowMarks(
                    dump.showId(),
                    List.of(new ShowMarks.Mark(ShowMarks.MarkKind.DUMP, null, dump.start(), dump.end()))));
        }
    }

    public void changed(@Nullable State before, @Nullable State after) {
        if (after instanceof Line line) {
            switchboard.on(line);
            agents.accept(line);
            if (before instanceof Line earlier) {
                airChanged(earlier, line);
            }
        } else if (after == null && before instanceof Line line) {
            switchboard.removed(line);
        } else if (after instanceof ShowMarks marks) {
            transcript.marked(marks);
        } else if (after instanceof Show show && !show.id().equals(needs.log().showId())) {
            followUps.cancel();
            stage.hangUpAll();
            needs.log().beginShow(show.id());
            needs.cast().beginShow(show.id());
        }
    }

    private void airChanged(Line before, Line after) {
        boolean was = before.state() == LineState.ON_AIR;
        boolean is = after.state() == LineState.ON_AIR;
        if (is && !was) {
            followUps.cancel();
        } else if (was && !is) {
            stage.leftTheAir(after.callSid());
            if (after.state() == LineState.ENDED && after.role() != Line.Role.PHONE_HOST) {
                String showId =
                        Objects.requireNonNullElse(after.showId(), needs.log().showId());
                AiredCall call = AiredCall.real(
                        after.callSid(), showId, after.card().name(), before.stateSince(), after.stateSince());
                summariser.ended(call);
                followUps.after(call);
            }
        }
    }

    private static boolean aired(HearingEvent event) {
        if (event instanceof HearingEvent.TurnEnded ended) {
            return ended.turn().showId() != null;
        }
        if (event instanceof HearingEvent.TurnLikely likely) {
            return likely.turn().showId() != null;
        }
        return (event instanceof HearingEvent.SpeechStarted started && started.aired())
                || (event instanceof HearingEvent.FalseAlarm alarm && alarm.aired())
                || (event instanceof HearingEvent.PhraseHeard phrase && phrase.aired());
    }
}
