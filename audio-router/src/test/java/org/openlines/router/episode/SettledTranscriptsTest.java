package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.api.CallLogApi.LoggedShow;

class SettledTranscriptsTest {
    private static final Instant END = Instant.parse("2026-03-01T21:00:00Z");
    private Instant now = END;
    private Instant caughtUpAt = Instant.MAX;
    private final SettledTranscripts transcripts = new SettledTranscripts(
            (id, until) -> new ShowTranscript(id, List.of(), ShowMarks.none(id), now.isAfter(caughtUpAt)),
            () -> now,
            millis -> now = now.plusMillis(millis));

    @Test
    void anEndedShowWaitsForItsLastTurn() {
        caughtUpAt = END.plusSeconds(30);
        assertThat(transcripts.of(show(END)).settled()).isTrue();
    }

    @Test
    void anEndedShowIsRefusedRatherThanServedShort() {
        assertThatThrownBy(() -> transcripts.of(show(END))).hasMessageContaining("still being transcribed");
    }

    @Test
    void aRunningShowIsServedAsItStands() {
        assertThat(transcripts.of(show(null)).settled()).isFalse();
        assertThat(now).isBefore(END.plusSeconds(10));
    }

    private static LoggedShow show(Instant endedAt) {
        return new LoggedShow("show", "Tonight", END.minusSeconds(3_600), endedAt);
    }
}
