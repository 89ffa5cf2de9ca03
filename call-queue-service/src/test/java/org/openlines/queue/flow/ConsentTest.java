package org.openlines.queue.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;
import org.openlines.queue.board.Entry;

class ConsentTest {
    private static final String BERLIN = "+493012345678";

    private final Studio studio = new Studio();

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
    @CsvSource(
            delimiter = '|',
            value = {
                "Yes.|GIVEN",
                "Um, yeah, sure!|GIVEN",
                "Yes, I agree.|GIVEN",
                "No thanks.|REFUSED",
                "Yes, but not on air.|PENDING",
                "I said yes to him|PENDING",
                "Nobody|PENDING"
            })
    void onlyAPlainYesIsConsent(String words, Line.Consent consent) {
        studio.callFrom("a", BERLIN);
        studio.says("a", words);
        assertThat(studio.line("a").consent()).isEqualTo(consent);
        assertThat(studio.entries(Entry.Audit.class)).hasSize(consent == Line.Consent.PENDING ? 0 : 1);
    }

    @Test
    void consentWithdrawnOnAirTakesTheCallerOffIt() {
        studio.callFrom("a", BERLIN);
        studio.press("a", "1");
        assertThat(studio.take("a").path().bus()).isEqualTo(Line.Bus.AIR);

        studio.press("a", "9");
        assertThat(studio.line("a").path().listenedTo()).isFalse();
        assertThatThrownBy(() -> studio.take("a")).hasMessageContaining("declined");
    }

    @Test
    void voicemailWaitsForConsent() {
        studio.act(Holding::close);
        studio.callFrom("a", BERLIN);
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().listenedTo()).isFalse();

        studio.press("a", "1");
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().kept()).isTrue();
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

        studio.act(change ->
                Agents.move(change, "a", new LineRequests.Move(LineRequests.Destination.SHOW_QUEUE, null, null)));
        assertThat(studio.told("a")).contains(Script.AIR_NOTICE);
        assertThat(studio.take("a").path().bus()).isEqualTo(Line.Bus.NONE);
    }
}
