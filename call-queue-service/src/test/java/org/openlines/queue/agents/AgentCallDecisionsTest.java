package org.openlines.queue.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.prompts.CallerPrompts;

class AgentCallDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @BeforeEach
    void anAgentAnswers() {
        studio.set(rules -> {
            rules.mode = LineSettings.Mode.AGENT;
            rules.agentId = "desk";
        });
    }

    @Test
    void theFirstWhoWaitsGetsTheLeaseInTheChangeThatFreesIt() {
        studio.call("a", "b", "c", "d");
        assertThat(studio.line("c").path().feed()).isEqualTo(Line.Feed.HOLD_MUSIC);
        studio.hangUp("a");
        assertThat(studio.in(CallGroup.LEASED)).containsExactly("b", "c");
        assertThat(studio.line("c").assignment().agentId()).isEqualTo("desk");
    }

    @Test
    void anAgentThatNeverSpeaksGivesWayToVoicemail() {
        studio.call("answered", "ignored");
        studio.act(change -> DecisionDispatcher.aiSpoke(change, "answered"));
        studio.pass(31);
        assertThat(studio.in(CallGroup.LEASED)).containsExactly("answered");
        assertThat(studio.told("ignored")).endsWith(CallerPrompts.LEAVE_MESSAGE);
    }

    @Test
    void anAgentHostedElsewhereIsRungUnderTheCallersLease() {
        studio.agents.put(
                "desk", new AgentState.AgentListed("desk", "Desk", "sip:desk@pbx.example", AgentState.Speech.STUDIO));
        studio.call("a", "b", "c");
        assertThat(studio.dialled("far-a")).isEqualTo("sip:desk@pbx.example");
        studio.dialled("far-b");
        assertThat(studio.dials).isEmpty();

        studio.connect("far-a");
        assertThat(studio.line("a").path().peer()).isEqualTo("far-a");
        studio.event(new CallEvent.CallEnded("far-b", "busy"));
        assertThat(studio.line("b").state()).isEqualTo(LineState.VOICEMAIL);
        studio.hangUp("far-a");
        assertThat(studio.in(CallGroup.LEASED)).containsExactly("c");
    }

    @Test
    void aWarmTransferNeedsNoSecondLeaseAndFreesTheFirst() {
        studio.call("a", "b", "c");
        studio.dial(change -> AgentCallDecisions.dial(change, "212 555 0188", task("a")));
        studio.dialled("owner");
        studio.connect("owner");
        studio.act(change -> AgentCallDecisions.join(change, "a", "owner"));
        assertThat(studio.line("owner").path().peer()).isEqualTo("a");
        assertThat(studio.in(CallGroup.LEASED)).containsExactly("b", "c");

        studio.dial(change -> AgentCallDecisions.dial(change, "212 555 0189", task("b")));
        studio.dialled("briefing");
        studio.hangUp("b");
        assertThat(studio.line("briefing").state()).isEqualTo(LineState.ENDED);
    }

    @ParameterizedTest
    @CsvSource({
        "911,emergency",
        "1-900-555-0123,premium",
        "+44 20 7946 0958,GB are not allowed",
        "+1 876 555 0123,JM are not allowed",
        "(212) 555-0166,do-not-call"
    })
    void numbersAreRefusedBeforeDialling(String number, String reason) {
        studio.doNotCall.add("+12125550166");
        assertThatThrownBy(() -> studio.dial(change -> AgentCallDecisions.dial(change, number, task(null))))
                .hasMessageContaining(reason);
        assertThat(studio.board.everyCall()).isEmpty();
    }

    @Test
    void theDailyCapStartsAgainAtMidnightAndALostDialFreesItsLease() {
        studio.set(rules -> rules.dailyCallCap = 1);
        studio.dial(change -> AgentCallDecisions.dial(change, "2125550101", task(null)));
        assertThat(studio.in(CallGroup.LEASED)).hasSize(1);
        assertThatThrownBy(() -> studio.dial(change -> AgentCallDecisions.dial(change, "2125550102", task(null))))
                .hasMessageContaining("daily cap");

        studio.now = studio.now.plus(Duration.ofHours(12));
        studio.pass(1);
        assertThat(studio.in(CallGroup.LEASED)).isEmpty();
        studio.dial(change -> AgentCallDecisions.dial(change, "2125550102", task(null)));
        assertThat(studio.dials).hasSize(2);
    }

    private static LineRequests.Outbound task(String forCallSid) {
        return new LineRequests.Outbound(null, null, null, "desk", "job", null, false, forCallSid);
    }
}
