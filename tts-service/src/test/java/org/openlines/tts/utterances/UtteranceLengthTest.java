package org.openlines.tts.utterances;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.SpeechEvent.Say;
import org.openlines.contracts.SpeechEvent.SpeechFailed;
import org.openlines.contracts.Voice;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Limit;

class UtteranceLengthTest {
    private static final int RATE = 8_000;

    @Test
    void oneSampleTooManyFailsTheUtterance() {
        FakePublisher publisher = new FakePublisher();
        Utterance utterance = new Utterance(
                new Say("call", "u", 0, "Hi.", true, false, Voice.ANNOUNCER),
                frames -> {},
                publisher,
                InstantSource.fixed(Instant.EPOCH));

        utterance.write(new short[Limit.most("An utterance") * (RATE / 1_000)], RATE);
        assertThat(utterance.open()).isTrue();
        assertThat(publisher.sent()).isEmpty();

        utterance.write(new short[1], RATE);
        assertThat(utterance.open()).isFalse();
        assertThat(publisher.sent()).singleElement().isInstanceOf(SpeechFailed.class);
    }
}
