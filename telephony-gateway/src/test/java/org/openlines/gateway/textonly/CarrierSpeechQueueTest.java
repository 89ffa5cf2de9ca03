package org.openlines.gateway.textonly;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Event;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Voice;

class CarrierSpeechQueueTest {
    private final List<Event> events = new ArrayList<>();
    private final CarrierSpeechQueue script = new CarrierSpeechQueue("CA1", events::add, InstantSource.system());

    @Test
    void anInterruptionReportsExactlyTheWordsThatWereHeard() {
        say("filler", 0, "One moment.", true, false);
        say("reply", 0, "Tonight we are open, and tomorrow too.", true, false);
        script.take(false, 0);

        script.interrupted("Tonight we are open");

        assertThat(played()).containsExactly("filler whole 11", "reply cut " + "Tonight we are open,".length());
    }

    @Test
    void theRestOfAnInterruptedReplyIsNeverSent() {
        say("reply", 0, "One.", false, false);
        script.take(false, 0);
        script.interrupted("");

        say("reply", 1, "Two.", true, false);

        assertThat(script.take(false, 0)).isEmpty();
        assertThat(played()).containsExactly("reply cut 0");
    }

    @Test
    void aHeldReplyWaitsToBeReleasedAndACancelledOneIsNeverSaid() {
        say("guess", 0, "Too soon.", true, true);
        say("reply", 0, "Right.", true, true);
        assertThat(script.take(false, 0)).isEmpty();

        script.on(new SpeechEvent.CancelSpeech("CA1", "guess"), 0);
        script.on(new SpeechEvent.ResumeSpeech("CA1", "reply"), 0);

        assertThat(script.take(false, 0))
                .extracting(CarrierSpeechQueue.Token::text)
                .containsExactly("Right. ", "");
    }

    @Test
    void aGoodbyeIsWholeOnlyOnceThereWasTimeToSayIt() {
        say("bye", 0, "Goodbye.", false, false);
        assertThat(script.take(true, 0)).isEmpty();
        say("bye", 1, "", true, false);
        script.take(true, 0);
        long endMs = CarrierSpeechQueue.START_MS + 8 * CarrierSpeechQueue.MS_PER_CHAR;

        script.tick(endMs - 1);
        assertThat(played()).isEmpty();
        script.tick(endMs);

        assertThat(played()).containsExactly("bye whole 8");
    }

    private void say(String id, int index, String text, boolean last, boolean held) {
        script.on(new SpeechEvent.Say("CA1", id, index, text, last, held, Voice.ANNOUNCER), 0);
    }

    /** With the characters heard. */
    private List<String> played() {
        return events.stream()
                .filter(SpeechEvent.SpeechPlayed.class::isInstance)
                .map(SpeechEvent.SpeechPlayed.class::cast)
                .map(one -> one.utteranceId()
                        + (one.whole() ? " whole " : " cut ")
                        + one.playedMs() / CarrierSpeechQueue.MS_PER_CHAR)
                .toList();
    }
}
