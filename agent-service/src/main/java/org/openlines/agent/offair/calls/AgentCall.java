package org.openlines.agent.offair.calls;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.agent.offair.sessions.SteerableSession;
import org.openlines.contracts.Line;
import org.openlines.contracts.Turn;

/**
 * One call with an agent. It passes each event to the part that deals with it; what is said is up to the current
 * {@link AgentCallPhase}. {@link AgentCallFactory} puts the parts together.
 */
final class AgentCall implements SteerableSession, ConversationParty {
    static final String LOST_YOU = "Sorry, I lost you for a moment. Could you say that again?";

    private final AgentLeg leg;
    private final AgentCallHistory history;
    private final AgentCallLimits limits;
    private final AgentCallTransfer transfer;
    private final AgentCallEnding ending;
    private final FreeTalkPhase talk;
    private final AgentCallPhase firstPhase;
    private final AnsweringMachineHandler machine;
    private boolean hadVoice;

    AgentCall(
            AgentLeg leg,
            AgentCallHistory history,
            AgentCallLimits limits,
            AgentCallTransfer transfer,
            AgentCallEnding ending,
            FreeTalkPhase talk,
            AgentCallPhase firstPhase) {
        this.leg = leg;
        this.history = history;
        this.limits = limits;
        this.transfer = transfer;
        this.ending = ending;
        this.talk = talk;
        this.firstPhase = firstPhase;
        machine = new AnsweringMachineHandler(leg, ending);
    }

    @Override
    public Conversation conversation() {
        return leg.conversation();
    }

    @Override
    public void begin() {
        if (firstPhase.equals(talk)) {
            history.markTalking();
        }
        limits.start(history.startedAt());
        history.save();
        transfer.stopLeftoverMusic();
        if (AnsweringMachineHandler.answered(leg.line())) {
            machine.check();
        } else if (!history.resumed()) {
            open();
        } else if (history.agentSpokeLast()) {
            leg.say(LOST_YOU);
        } else {
            talk.speak();
        }
    }

    @Override
    public void update(Line changed) {
        leg.update(changed);
        machine.check();
    }

    @Override
    public void key(String digit) {
        if (!leg.over() && limits.admitKey()) {
            phase().key(digit);
            floorChanged();
        }
    }

    @Override
    public void end(Line last) {
        AgentCallOutcome outcome = ending.lineLeft(last);
        limits.stop();
        transfer.abandon();
        talk.callEnded();
        history.close(outcome);
    }

    @Override
    public void steer(String instruction) {
        history.addInstruction("An instruction from the owner, to follow now: " + instruction);
        if (history.talking() && !leg.over() && !conversation().personHasFloor()) {
            talk.speak();
        }
    }

    @Override
    public void cancel() {
        ending.hangUp(AgentCallOutcome.CANCELLED, "I have to go now. Goodbye.");
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return leg.listening() && !DoNotCallDetector.optsOut(leg.line(), likely.text()) && !hasEndPhrase(likely)
                ? phase().guess(likely)
                : Optional.empty();
    }

    @Override
    public void heard(Turn turn) {
        history.addHeard(turn.text());
        talk.callerSpoke();
        if (DoNotCallDetector.optsOut(leg.line(), turn.text())) {
            ending.optOut();
        } else if (leg.listening() && hasEndPhrase(turn)) {
            ending.hangUp(AgentCallOutcome.COMPLETED, AgentCallEnding.GOODBYE);
        }
    }

    @Override
    public void answer(List<Turn> turns) {
        if (leg.listening()) {
            phase().answer(turns.stream().map(Turn::text).collect(Collectors.joining(" ")));
        }
    }

    @Override
    public void said(SpeechResult said) {
        history.addSaid(said);
        // While the carrier reconnects the stream, nothing could have been heard.
        if (said.ending() == SpeechResult.Ending.NO_SOUND && leg.line().connected()) {
            unheard();
        } else if (!said.text().isEmpty()) {
            hadVoice = true;
        }
    }

    @Override
    public void floorChanged() {
        limits.watchSilence(phase());
    }

    private AgentCallPhase phase() {
        return history.talking() ? talk : firstPhase;
    }

    private void open() {
        if (leg.line().direction() == Line.Direction.OUTBOUND && leg.job().isPresent()) {
            String notice = leg.line().path().kept() ? " This call is recorded." : "";
            conversation()
                    .say(SpeechCue.words(leg.speaker(), leg.introduction() + notice)
                            .firmly());
        }
        phase().begin();
    }

    /** One reply may be lost when a gateway or the speech service restarts. Two in a row mean that speech is down. */
    private void unheard() {
        boolean again = hadVoice && history.talking() && leg.listening();
        hadVoice = false;
        if (again) {
            leg.say(LOST_YOU);
        } else {
            ending.giveUp("");
        }
    }

    private boolean hasEndPhrase(Turn turn) {
        return ConversationText.containAny(turn.text(), leg.agent().endPhrases());
    }
}
