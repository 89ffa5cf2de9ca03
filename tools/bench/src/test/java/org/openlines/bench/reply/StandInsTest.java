package org.openlines.bench.reply;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.sound.Sound;

class StandInsTest {
    private final Utterance fruit = Samples.utterance("FIG YAM NUT", 100, 300, 100, 300, 400, 300, 300);
    private final Utterance beasts = Samples.utterance("CAT DOG HEN", 100, 300, 250, 300, 150, 300, 300);
    private final ClipRecogniser recogniser = new ClipRecogniser(List.of(fruit, beasts));

    @Test
    void transcriptionGivesOnlyTheWordsThatItWasSentAndNoHintOfMore() {
        Sound whole = Sound.silence(ofMillis(1_003)).then(beasts.sound()).at(16_000);

        assertThat(recogniser.words(whole.gain(-6))).isEqualTo("cat dog hen.");
        assertThat(recogniser.words(fruit.sound().slice(ofMillis(0), ofMillis(900))))
                .isEqualTo("fig yam.");
        assertThat(recogniser.words(fruit.sound().slice(ofMillis(450), ofMillis(1_800))))
                .isEqualTo("yam nut.");
        assertThat(recogniser.words(Sound.silence(ofMillis(900)))).isEmpty();
    }

    @Test
    void noTwoRepliesStartWithTheSameWord() {
        assertThat(Stream.generate(new Wording()::newPlace).limit(5_000)).doesNotHaveDuplicates();
    }
}
