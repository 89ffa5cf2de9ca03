package org.openlines.tts.utterances;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent.Say;
import org.openlines.contracts.SpeechEvent.SpeechFailed;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Publisher;
import org.openlines.testing.Limit;

class UtteranceLengthTest {
    private static final int RATE = 8_000;

    @Test
    void oneSampleTooManyFailsTheUtterance() {
        List<Message> events = new ArrayList<>();
        Publisher publisher = new Publisher() {
            @Override
            public CompletableFuture<Void> submit(Message message) {
                events.add(message);
                return CompletableFuture.completedFuture(null);
            }

            @Override
            public CompletableFuture<Void> submitRemoval(String stateKey) {
                throw new AssertionError("Nothing is removed");
            }
        };
        Utterance utterance = new Utterance(
                new Say("call", "u", 0, "Hi.", true, false, Voice.ANNOUNCER),
                frames -> {},
                publisher,
                InstantSource.fixed(Instant.EPOCH));

        utterance.write(new short[Limit.most("An utterance") * (RATE / 1_000)], RATE);
        assertThat(utterance.open()).isTrue();
        assertThat(events).isEmpty();

        utterance.write(new short[1], RATE);
        assertThat(utterance.open()).isFalse();
        assertThat(events).singleElement().isInstanceOf(SpeechFailed.class);
    }
}
