package org.openlines.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenInputTest {
    @Property(seed = "1", tries = 1000)
    void audioBatches(@ForAll Random random) {
        byte[] batch = Broken.bytes(
                random,
                AudioBatch.encode(List.of(
                        AudioFrame.live("cohost-Zoë", 48_000, 7, 1, new short[9]),
                        AudioFrame.live("CA1", 8_000, 0, 2, new short[3]))));

        Parsing.readsOrRefuses(batch, IllegalArgumentException.class, AudioBatch::decode)
                .ifPresent(frames -> assertThat(frames)
                        .allMatch(frame -> frame.rate() > 0 && frame.samples().length < batch.length));
    }

    @Property(seed = "1", tries = 1000)
    void envelopes(@ForAll Random random) {
        Turn turn = new Turn("t", "CA1", Turn.HOST, "Hello", Instant.EPOCH, Instant.EPOCH, "s");
        byte[] bytes = Broken.bytes(
                random,
                sample(new HearingEvent.TurnEnded(turn)),
                sample(new SpeechEvent.Say("CA1", "u", 0, "Hi.", true, false, Voice.ANNOUNCER)),
                sample(new Alert("disk", Severity.ERROR, "Full")),
                sample(new CallCommand.Announce("CA1", "a", List.of("One.", "Two."), false, true)));

        Parsing.readsOrRefuses(bytes, IllegalArgumentException.class, Envelope::decode)
                .flatMap(known -> known)
                .ifPresent(envelope ->
                        assertThat(envelope.toJson().path("type").asText()).isEqualTo(envelope.type()));
    }

    @Property(seed = "1", tries = 500)
    void settings(@ForAll Random random) {
        String value = Broken.text(random, "https://studio.invalid:8443/lines/", "250", "off");

        Parsing.readsOrRefuses(value, Settings.Invalid.class, text -> of(text).url("A"))
                .flatMap(set -> set)
                .ifPresent(url -> assertThat(url.getHost()).isNotEmpty());
        Parsing.readsOrRefuses(value, Settings.Invalid.class, text -> of(text).number("A", 1, 0, 300))
                .ifPresent(number -> assertThat(number).isBetween(0, 300));
        Parsing.readsOrRefuses(value, Settings.Invalid.class, text -> of(text).flag("A", true));
    }

    private static Settings of(String value) {
        return new Settings(Map.of("A", value));
    }

    private static String sample(Message message) {
        return new Envelope("1", Instant.EPOCH, message).toJson().toString();
    }
}
