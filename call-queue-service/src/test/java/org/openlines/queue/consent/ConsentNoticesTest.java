package org.openlines.queue.consent;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.agents.AgentCallDecisions;
import org.openlines.queue.prompts.CallerPrompts;

class ConsentNoticesTest {
    private static final String BERLIN = "+493012345678";

    private final QueueScenario studio = new QueueScenario();

    @ParameterizedTest
    @CsvSource({
        "+15555550123,NOT_NEEDED",
        "+14165550123,NOT_NEEDED",
        "+493012345678,PENDING",
        "+61255501234,PENDING",
        "Anonymous,PENDING",
        "client:x,PENDING"
    })
    void theRegionDecidesAndUnknownMeansStrictest(String from, Line.Consent consent) {
        studio.callFrom("a", from);
        Line line = studio.take("a");
        assertThat(line.consent()).isEqualTo(consent);
        assertThat(line.path().bus() == Line.Bus.AIR).isEqualTo(consent == Line.Consent.NOT_NEEDED);
        assertThat(line.path().kept()).isEqualTo(consent == Line.Consent.NOT_NEEDED);
    }

    @ParameterizedTest
    @CsvSource({
        "+14155550147,PENDING",
        "+13105550147,PENDING",
        "+12125550147,NOT_NEEDED",
        "+18005550147,NOT_NEEDED",
        "+14165550147,NOT_NEEDED"
    })
    void aNewStudioAsksCallersFromStatesThatNeedEveryonesConsent(String number, Line.Consent consent) {
        studio.ring("a", number);
        assertThat(studio.line("a").consent()).isEqualTo(consent);
    }

    @Test
    void agreeingToAnAgentsRecordingIsNotAgreeingToTheAir() {
        studio.set(rules -> {
            rules.mode = LineSettings.Mode.AGENT;
            rules.agentId = "desk";
        });
        studio.callFrom("a", BERLIN);
        studio.press("a", "1");
        assertThat(studio.line("a").path().kept()).isTrue();

        studio.act(change -> AgentCallDecisions.move(
                change, "a", new LineRequests.Move(LineRequests.Destination.SHOW_QUEUE, null, null)));
        assertThat(studio.told("a")).contains(CallerPrompts.AIR_NOTICE);
        assertThat(studio.take("a").path().bus()).isEqualTo(Line.Bus.NONE);
    }
}
