package org.openlines.queue.consent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Line;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.hold.HoldDecisions;

class ConsentAnswersTest {
    private static final String BERLIN = "+493012345678";

    private final QueueScenario studio = new QueueScenario();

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
        assertThat(studio.entries(DatabaseEntry.Audit.class)).hasSize(consent == Line.Consent.PENDING ? 0 : 1);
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
        studio.act(HoldDecisions::close);
        studio.callFrom("a", BERLIN);
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().listenedTo()).isFalse();

        studio.press("a", "1");
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().kept()).isTrue();
    }
}
