package org.openlines.router.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.audio.Pcm;
import org.openlines.audio.Samples;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.SpeechEvent;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.VoiceChain;
import org.openlines.testing.Limit;

class GainMatrixTest {
    private static final double HOST = 430;
    private static final double ANN = 1_110;
    private static final double BOB = 1_870;
    private static final double ABSENT = Tones.LEVEL_DB - 60;
    private static final double HEARD = -35;

    private Studio studio;

    @BeforeEach
    void hostIsOnAir(@TempDir Path folder) {
        studio = new Studio(folder);
        studio.humming.put(Legs.HOST, HOST);
    }

    @Test
    void twelveCallersHearEveryoneButThemselvesAndAreAloneOnTheirChannels() {
        for (int caller = 0; caller < 12; caller++) {
            studio.onAir("CA" + caller, 3 + caller, 650 + 210 * caller);
        }
        studio.humming.put(Legs.cohost("Sam"), 3_300.0);
        studio.planner.adjust(faders -> Faders.USUAL.withDucking(12, 0));
        studio.run(15);
        studio.listen(15);

        studio.humming.forEach((listener, own) ->
                studio.humming.forEach((speaker, hertz) -> assertThat(studio.levelFor(listener, hertz))
                        .as("%s hears %s", listener, speaker)
                        .matches(level -> listener.equals(speaker) ? level < ABSENT : level > HEARD)));
        for (int channel = 3; channel <= 14; channel++) {
            String owner = "CA" + (channel - 3);
            float[] out = studio.channel(channel);
            studio.humming.forEach((speaker, hertz) -> assertThat(Tones.level(out, hertz))
                    .as("%s on the channel of %s", speaker, owner)
                    .matches(level -> owner.equals(speaker) ? level > HEARD : level < ABSENT));
        }
    }

    @Test
    void sixKilohertzDoesNotAliasIntoAPhone() {
        studio.humming.put(Legs.HOST, 6_000.0);
        studio.onAir("CAann", 3, 0);
        studio.run(10);
        studio.listen(10);

        assertThat(Tones.level(studio.programme(), 6_000)).isGreaterThan(HEARD);
        assertThat(studio.levelFor("CAann", 2_000)).isLessThan(ABSENT);
    }

    @Test
    void talkbackIsNowhereItShouldNotBe() {
        studio.onAir("CAann", 3, ANN);
        studio.offAir("CAheld", Line.Bus.NONE, null, 0);
        studio.run(10);
        studio.offAir("CAbob", Line.Bus.TALKBACK, Legs.HOST, BOB);
        studio.run(5);
        studio.listen(20);

        assertThat(studio.levelFor("CAbob", HOST)).isGreaterThan(HEARD);
        assertThat(studio.levelFor(Legs.HOST, BOB)).isGreaterThan(HEARD);
        assertThat(studio.levelFor("CAbob", ANN)).isLessThan(ABSENT);
        assertThat(studio.levelFor(Legs.PROGRAMME, ANN)).isGreaterThan(HEARD);
        for (double secret : List.of(HOST, BOB)) {
            assertThat(List.of(
                            studio.levelFor("CAann", secret),
                            studio.levelFor(Legs.PROGRAMME, secret),
                            Tones.level(studio.programme(), secret)))
                    .allMatch(level -> level < ABSENT);
            for (int channel = 1; channel <= 16; channel++) {
                assertThat(Tones.level(studio.channel(channel), secret)).isLessThan(ABSENT);
            }
        }
        assertThat(studio.aired).extracting(AudioFrame::leg).containsOnly("CAann");
    }

    @Test
    void whatIsStillBufferedFromTalkbackIsNotAired() {
        studio.offAir("CAbob", Line.Bus.TALKBACK, Legs.HOST, BOB);
        studio.listen(20);
        studio.endTalkback("CAbob", true);
        studio.onAir("CAbob", 3, BOB);
        studio.run(1);
        studio.humming.replaceAll((leg, hertz) -> 0.0);
        studio.run(10);

        assertThat(Samples.peak(studio.programme())).isLessThan(0.0001f);
        assertThat(studio.aired).isNotEmpty().allMatch(frame -> Samples.peak(Pcm.toFloats(frame.samples())) == 0);
    }

    @Test
    void aProducerCuesACallerWhileTheHostStaysOnAir() {
        String producer = Legs.producer("Pat");
        studio.humming.put(producer, ANN);
        studio.offAir("CAbob", Line.Bus.CUE, producer, BOB);
        studio.listen(20);

        assertThat(studio.levelFor(producer, BOB)).isGreaterThan(HEARD);
        assertThat(studio.levelFor("CAbob", ANN)).isLessThan(ABSENT);
        assertThat(Samples.peak(studio.heardBy(Legs.HOST))).isZero();
        assertThat(studio.aired).extracting(AudioFrame::leg).containsOnly(Legs.HOST);
    }

    @Test
    void theWaitingRoomHearsOnlyItself() {
        studio.offAir("CAann", Line.Bus.WAITING_ROOM, null, ANN);
        studio.offAir("CAbob", Line.Bus.WAITING_ROOM, null, BOB);
        studio.run(10);
        studio.listen(10);

        assertThat(studio.levelFor("CAann", BOB)).isGreaterThan(HEARD);
        assertThat(List.of(
                        studio.levelFor("CAann", ANN),
                        studio.levelFor("CAann", HOST),
                        Tones.level(studio.programme(), BOB)))
                .allMatch(level -> level < ABSENT);
    }

    @Test
    void aFullWaitingRoomLeavesSeatsForTheAir() {
        for (int caller = 0; caller < 70; caller++) {
            studio.offAir("CA" + caller, Line.Bus.WAITING_ROOM, null, 0);
        }
        studio.humming.keySet().retainAll(Set.of(Legs.HOST));
        studio.onAir("CAann", null, ANN);
        studio.listen(16);

        assertThat(studio.levelFor(Legs.HOST, ANN)).isGreaterThan(HEARD);
        assertThat(studio.bus.alert("mixer-full"))
                .contains((70 - Limit.most("Callers in the waiting room")) + " hear nothing");
        assertThat(studio.bus.alert("no-free-channel")).contains("still in the programme");
    }

    @Test
    void oneLegTooManyHearsNothingUntilAnotherLeaves() {
        for (int caller = 2; caller < Limit.most("Legs in the mixer"); caller++) {
            studio.onAir("CA" + caller, null, 0);
        }
        studio.humming.keySet().retainAll(Set.of(Legs.HOST));
        studio.run(1);
        studio.onAir("CAann", null, ANN);
        studio.listen(16);
        assertThat(studio.levelFor("CAann", HOST)).isGreaterThan(HEARD);
        assertThat(studio.bus.alert("mixer-full")).isEmpty();

        studio.onAir("CAbob", null, BOB);
        studio.listen(16);
        assertThat(studio.levelFor("CAann", HOST)).isGreaterThan(HEARD);
        assertThat(studio.heardBy("CAbob")).isEmpty();
        assertThat(studio.bus.alert("mixer-full")).contains(" 1 hear nothing");

        studio.hangUp("CAann");
        studio.run(16);
        studio.listen(16);
        assertThat(studio.levelFor("CAbob", HOST)).isGreaterThan(HEARD);
        assertThat(studio.bus.alert("mixer-full")).isEmpty();
    }

    @Test
    void callersDuckUnderTheHostAndMusicUnderAnyoneButNotOnTheDevice() {
        studio.onAir("CAann", 3, ANN);
        studio.playMusic(BOB);
        studio.run(60);
        studio.listen(10);

        assertThat(Tones.level(studio.channel(3), ANN) - Tones.level(studio.programme(), ANN))
                .isCloseTo(6, within(0.1));
        assertThat(Tones.level(studio.channel(15), BOB) - Tones.level(studio.programme(), BOB))
                .isCloseTo(14, within(0.1));
        studio.humming.replaceAll((leg, hertz) -> 0.0);
        studio.run(150);
        studio.listen(10);
        assertThat(Tones.level(studio.programme(), BOB)).isCloseTo(Tones.level(studio.channel(15), BOB), within(0.1));
    }

    @Test
    void noChangeOfRoutingClicks() {
        studio.run(10);
        studio.listen(5);
        List<Runnable> changes = List.of(
                () -> studio.onAir("CAann", 3, 310),
                () -> studio.planner.adjust(
                        faders -> faders.with("CAann", new Faders.Setting(6, false, VoiceChain.Stages.NONE))),
                () -> studio.planner.adjust(faders ->
                        faders.with(Legs.HOST, faders.of(Legs.HOST, Kind.HOST).withMuted(true))),
                () -> studio.planner.adjust(faders -> Faders.USUAL),
                () -> studio.offAir("CAann", Line.Bus.TALKBACK, Legs.HOST, 310),
                () -> studio.onAir("CAann", 4, 310),
                () -> studio.hangUp("CAann"));
        for (Runnable change : changes) {
            change.run();
            studio.run(10);
        }

        // Cutting one of these tones off would make a corner of up to 0.126.
        for (float[] out : List.of(
                studio.programme(),
                studio.heardBy(Legs.HOST),
                studio.channel(1),
                studio.channel(3),
                studio.channel(4))) {
            assertThat(Samples.peak(out)).isPositive();
            assertThat(Tones.sharpestCorner(out)).isLessThan(0.008);
        }
    }

    @Test
    void aCallerWhoMayNotBeKeptIsMarkedSoToTheLastFrame() {
        studio.line("CAann", LineState.ON_AIR, new Line.Path(Line.Feed.RETURN, Line.Bus.AIR, null, false, false), 3);
        studio.humming.put("CAann", ANN);
        studio.listen(10);
        studio.offAir("CAann", Line.Bus.CUE, Legs.HOST, ANN);
        studio.run(5);

        assertThat(studio.programme.stream()
                        .flatMap(frame -> frame.parts().stream())
                        .filter(part -> part.leg().equals("CAann")))
                .isNotEmpty()
                .noneMatch(AiredFrame.Part::kept);
    }

    @Test
    void aPersonaIsPausedResumedAndCancelled() {
        String leg = Legs.persona("rita");
        List<float[]> second = new ArrayList<>();
        for (int frame = 0; frame < 50; frame++) {
            second.add(Tones.frame(BOB, frame, 16_000));
        }
        studio.personas.hear(List.of(
                new AudioFrame(leg, 16_000, 0, 0, AudioFrame.LAST, "u", Pcm.toShorts(Tones.join(second), 16_000))));
        studio.run(3);
        Instant arrived = studio.now();
        studio.bus.state.put(new PersonaLeg("rita", "Rita", arrived, PersonaLeg.Activity.SPEAKING, false));
        studio.listen(10);
        assertThat(Tones.level(studio.channel(2), BOB)).isGreaterThan(HEARD);
        assertThat(studio.aired).extracting(AudioFrame::leg).contains(leg);

        studio.personas.follow(new SpeechEvent.PauseSpeech(leg, "u"));
        studio.run(20);
        studio.personas.follow(new SpeechEvent.ResumeSpeech(leg, "u"));
        studio.run(10);
        studio.bus.state.remove(PersonaLeg.keyOf(leg));
        studio.run(2);

        assertThat(studio.bus.sent(SpeechEvent.SpeechBegan.class))
                .containsExactly(new SpeechEvent.SpeechBegan(leg, "u", arrived));
        assertThat(studio.bus.sent(SpeechEvent.SpeechPlayed.class))
                .singleElement()
                .matches(played -> !played.whole() && Math.abs(played.playedMs() - 410) < 15);
    }

    @Test
    void aVoicemailPlaysOnceAndLeaves() {
        studio.humming.clear();
        float[] tone = Tones.join(
                List.of(Tones.frame(1_000, 0, 8_000), Tones.frame(1_000, 1, 8_000), Tones.frame(1_000, 2, 8_000)));
        studio.planner.play(new VoicemailClip("CA1", "Ann", Pcm.toShorts(tone, tone.length), 8_000, studio.now()));
        studio.listen(6);

        assertThat(Tones.peakLevel(studio.programme(), 1_000)).isGreaterThan(HEARD);
        assertThat(studio.aired).extracting(AudioFrame::leg).contains(Legs.voicemail("CA1"));
        assertThat(studio.planner.clip()).isEmpty();
    }

    @Test
    void aBrowserThatFallsSilentLeavesTheMixer() {
        studio.run(1);
        studio.humming.clear();
        studio.run(160);

        assertThat(studio.planner.state().legs())
                .extracting(RouterState.Fader::leg)
                .containsExactly("music", "effects");
    }
}
