package org.openlines.agent.offair.calls;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Turn;

/** The agent talks freely, and uses its tools. No other phase follows it. */
final class FreeTalkPhase implements AgentCallPhase {
    static final String TO_THE_SHOW = "I'm putting you in the queue for the show.";

    /** More keys usually follow the first. */
    private static final Duration AFTER_KEYS = Duration.ofSeconds(2);

    private static final int MOST_ROUNDS = 6;
    private static final int IDLE_PROMPTS = 2;

    private final AgentLeg leg;
    private final AgentCallHistory history;
    private final AgentReplyWriter writer;
    private final AgentToolRunner tools;
    private final AgentCallLimits limits;
    private final AgentCallEnding ending;
    private final ResettableTimer afterKeys;
    private int rounds;
    private int silences;

    FreeTalkPhase(
            AgentLeg leg,
            AgentCallHistory history,
            AgentReplyWriter writer,
            AgentToolRunner tools,
            AgentCallLimits limits,
            AgentCallEnding ending,
            ConversationLoop loop) {
        this.leg = leg;
        this.history = history;
        this.writer = writer;
        this.tools = tools;
        this.limits = limits;
        this.ending = ending;
        afterKeys = new ResettableTimer(loop);
    }

    @Override
    public void begin() {
        history.markTalking();
        Optional<String> briefed = leg.job().map(OutboundAgentCall::opening);
        if (writer.available()) {
            briefed.or(() -> Optional.ofNullable(leg.agent().firstMessage())).ifPresentOrElse(leg::say, this::speak);
        } else {
            ending.giveUp(briefed.orElse(""));
        }
    }

    /** Begins with a note to the model in place of the first message. */
    void beginWith(String note) {
        history.markTalking();
        history.addInstruction(note);
        if (!leg.over()) {
            speak();
        }
    }

    /** Takes a turn now, in place of any that is waiting, unless tools are running. */
    void speak() {
        if (!working()) {
            leg.conversation().withdraw(leg.sid());
            leg.conversation().say(reply(null));
        }
    }

    /** An AG-UI backend may act on what it is sent, so it gets no turn that has not ended. */
    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return working() || leg.agent().brain() == PhoneAgent.Brain.AG_UI
                ? Optional.empty()
                : Optional.of(reply(likely));
    }

    @Override
    public void answer(String words) {
        if (working()) {
            leg.say(AgentToolRunner.STILL_WORKING);
        } else {
            leg.conversation().say(reply(null));
        }
    }

    @Override
    public void key(String digit) {
        history.addHeard("(presses " + digit + ")");
        if (!working()) {
            afterKeys.set(AFTER_KEYS, this::speak);
        }
    }

    @Override
    public void silence() {
        if (++silences > IDLE_PROMPTS) {
            ending.hangUp(AgentCallOutcome.IDLE, "I can't hear you, so I'll hang up now. Goodbye.");
        } else {
            leg.say(leg.agent().idlePrompt());
        }
    }

    @Override
    public boolean working() {
        return tools.working();
    }

    void callerSpoke() {
        silences = 0;
        rounds = 0;
    }

    void callEnded() {
        tools.callEnded();
    }

    private SpeechCue reply(@Nullable Turn likely) {
        PhoneAgent agent = leg.agent();
        return SpeechCue.of(leg.speaker(), writer.reply(likely))
                .firmWhen(calls -> agent.uses(AgentTool.HANG_UP, calls) || agent.uses(AgentTool.JOIN_SHOW_QUEUE, calls))
                .andThen(this::replied);
    }

    private void replied(SpeechResult said) {
        if (leg.over()
                || said.ending() == SpeechResult.Ending.CUT_OFF
                || said.ending() == SpeechResult.Ending.NO_SOUND) {
            return;
        }
        if (said.ending() == SpeechResult.Ending.NO_WORDS || (!said.calls().isEmpty() && ++rounds > MOST_ROUNDS)) {
            ending.giveUp("Sorry, I'm having trouble.");
        } else if (!said.calls().isEmpty()) {
            afterKeys.clear();
            tools.run(said, () -> toolsRan(said));
        } else if (ConversationText.containAny(said.text(), leg.agent().endPhrases())) {
            ending.hangUp(AgentCallOutcome.COMPLETED, "");
        }
    }

    private void toolsRan(SpeechResult said) {
        PhoneAgent agent = leg.agent();
        boolean silent = said.text().isEmpty();
        if (agent.uses(AgentTool.JOIN_SHOW_QUEUE, said.calls())) {
            ToolCall join = said.calls().stream()
                    .filter(tool -> AgentTool.JOIN_SHOW_QUEUE.among(List.of(tool)))
                    .findFirst()
                    .orElseThrow();
            ending.leave(
                    AgentCallOutcome.QUEUED_FOR_SHOW,
                    silent ? TO_THE_SHOW : "",
                    new LineRequests.Move(
                            LineRequests.Destination.SHOW_QUEUE,
                            join.argument("name", 80).orElse(null),
                            join.argument("topic", 300).orElse(null)));
        } else if (agent.uses(AgentTool.HANG_UP, said.calls())) {
            ending.hangUp(AgentCallOutcome.COMPLETED, silent ? AgentCallEnding.GOODBYE : "");
        } else if (said.calls().size() == 1 && agent.uses(AgentTool.PRESS_KEYS, said.calls())) {
            // The other side's menu speaks next.
            limits.watchSilence(this);
        } else if (!leg.over()) {
            speak();
        }
    }
}
