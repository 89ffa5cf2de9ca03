package org.openlines.router.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.audio.Samples;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;

class ProfanityDelayTest {
    private static final double ABSENT = -70;

    private final FakePublisher bus = new FakePublisher();
    private final List<Object> edits = new ArrayList<>();
    private final List<float[]> out = new ArrayList<>();
    private long frame = 3_000;
    private ProfanityDelay delay;

    @TempDir
    Path folder;

    @BeforeEach
    void open() {
        ProfanityDelay.Edits notes = new ProfanityDelay.Edits() {
            @Override
            public void dumped(FrameSpan span) {
                edits.add(span);
            }

            @Override
            public void bleeped(Bleep bleep) {
                edits.add(bleep);
            }
        };
        delay = new ProfanityDelay(
                BestEffortJsonFile.setting(folder.resolve("delay.json"), DelaySettings.class, DelaySettings.OFF),
                notes,
                bus,
                bus.state,
                () -> Frames.time(frame));
    }

    @Test
    void buildsAndRunsDownInPausesAndLosesNoSpeech() {
        aimFor(7);
        for (int phrase = 0; phrase < 25; phrase++) {
            air(2, 200, 0);
            air(0.7, 0, 0);
        }
        assertThat(delay.secondsInHand()).isEqualTo(7);
        aimFor(0);
        for (int phrase = 0; phrase < 25; phrase++) {
            air(2, 200, 0);
            air(0.7, 0, 0);
        }

        assertThat(delay.secondsInHand()).isZero();
        List<Integer> phrases = new ArrayList<>();
        int sounding = 0;
        int silent = 0;
        for (float[] next : out) {
            boolean sounds = Samples.rms(next) > 0.06;
            if (!sounds && sounding > 0) {
                phrases.add(sounding);
            }
            sounding = sounds ? sounding + 1 : 0;
            silent = sounds ? 0 : silent + 1;
            assertThat(silent).as("frames of pause").isLessThanOrEqualTo(62);
        }
        assertThat(phrases).hasSize(50).allMatch(frames -> Math.abs(frames - 100) <= 1);
    }

    @Test
    void buildsUnderMusicWithoutAClickOrAGap() {
        aimFor(1);
        air(30, 220, 330);

        assertThat(delay.secondsInHand()).isCloseTo(1, within(0.01));
        assertThat(out.subList(1, out.size())).allMatch(next -> Samples.rms(next) > 0.08);
        assertThat(Tones.sharpestCorner(Tones.join(out.subList(1, out.size())))).isLessThan(0.008);
    }

    @Test
    void dumpRemovesTheNewestSecondsAndCanBePressedAgain() {
        fill(7);
        air(1, 310, 0);
        air(3, 0, 1_500);
        long pressed = frame;
        assertThat(delay.dump("Sam")).isEqualTo(2);
        delay.dump("Sam");
        assertThat(delay.secondsInHand()).isEqualTo(3);
        air(1, 2_500, 0);
        air(8, 0, 0);

        float[] heard = Tones.join(out);
        assertThat(Tones.peakLevel(heard, 1_500)).isLessThan(ABSENT + 15);
        assertThat(Tones.peakLevel(heard, 2_500)).isCloseTo(Tones.LEVEL_DB, within(1.0));
        assertThat(edits)
                .containsExactly(new FrameSpan(pressed - 100, pressed), new FrameSpan(pressed - 200, pressed - 100));
        assertThat(bus.sent(RouterEvent.Dumped.class))
                .extracting(RouterEvent.Dumped::by)
                .containsExactly("Sam", "Sam");
    }

    @Test
    void thereIsNothingToDumpWithoutDelay() {
        air(1, 300, 0);

        assertThatThrownBy(() -> delay.dump("Sam")).hasMessageContaining("No delay is in hand");
    }

    @Test
    void aListedWordIsCoveredOnItsSpeakersPartAlone() {
        fill(4);
        Instant start = Frames.time(frame);
        air(1, 300, 2_500);
        Instant end = Frames.time(frame);
        air(1, 0, 0);
        delay.follow(new HearingEvent.PhraseHeard("CAann", true, "Oh, DARNED thing", start, end));
        delay.follow(new HearingEvent.PhraseHeard(Legs.HOST, true, "Fine.", start, end));
        air(5, 0, 0);

        float[] heard = Tones.join(out);
        assertThat(Tones.peakLevel(heard, 2_500)).isLessThan(ABSENT);
        assertThat(Tones.peakLevel(heard, 300)).isCloseTo(Tones.LEVEL_DB, within(1.0));
        assertThat(Tones.peakLevel(heard, 1_000)).isCloseTo(-20, within(1.0));
        assertThat(bus.alert(ProfanityDelay.TOO_LATE)).isEmpty();
        assertThat(edits).hasSize(1);
    }

    @Test
    void saysSoWhenTranscriptionIsTooLate() {
        fill(1);
        Instant start = Frames.time(frame);
        air(2, 0, 2_500);
        assertThat(bus.alert(ProfanityDelay.TOO_LATE)).contains("before it is transcribed");

        delay.follow(new HearingEvent.PhraseHeard("CAann", true, "darn", start, Frames.time(frame)));
        air(12, 0, 0);
        assertThat(bus.sent(StudioEvent.Notice.class))
                .singleElement()
                .matches(notice -> notice.message().contains("too late"));
        assertThat(bus.alert(ProfanityDelay.TOO_LATE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "What the HECK!|true",
                "heck's sake|true",
                "Héck|true",
                "checked|false",
                "heckle|false",
                "darned|true",
                "son, of a gun|true",
                "a gun|false",
                "what the f***|true",
                "2 * 3|false",
                "这个笨蛋啊|true"
            })
    void findsWordsAndPhrases(String text, boolean found) {
        assertThat(new BleepWordList(List.of("heck", " Darn* ", "son of a gun", "笨蛋")).foundIn(text))
                .isEqualTo(found);
    }

    @Test
    void aRestartTellsTheHostThatTheDelayIsLostUntilADumpIsInHandAgain() {
        fill(7);
        assertThat(bus.alert(ProfanityDelay.LOST)).isEmpty();

        open();
        assertThat(bus.alert(ProfanityDelay.LOST)).contains("lost the delay");
        air(2, 200, 0);
        assertThat(bus.alert(ProfanityDelay.LOST)).isNotEmpty();

        air(6, 0, 0);
        assertThat(bus.alert(ProfanityDelay.LOST)).isEmpty();
    }

    private void aimFor(double seconds) {
        delay.change(old -> new DelaySettings(seconds, 2, true, List.of("darn*")));
    }

    private void fill(double seconds) {
        aimFor(seconds);
        air(seconds + 1, 0, 0);
        assertThat(delay.isSettled()).isTrue();
    }

    private void air(double seconds, double host, double caller) {
        for (int i = 0; i < Frames.in(seconds); i++, frame++) {
            float[] left = new float[Frames.SAMPLES];
            delay.process(
                    new AiredFrame(
                            frame, List.of(Tones.part(Legs.HOST, host, frame), Tones.part("CAann", caller, frame))),
                    left,
                    new float[Frames.SAMPLES]);
            out.add(left);
            delay.refresh();
        }
    }
}
