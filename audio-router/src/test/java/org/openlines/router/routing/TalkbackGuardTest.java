package org.openlines.router.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.audio.Samples;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.router.Tones;
import org.openlines.router.mixer.WarningTone;
import org.openlines.testing.Scratch;

class TalkbackGuardTest {
    private static final double PUBLIC_HZ = 430;
    private static final double PRIVATE_HZ = 2_500;
    private static final String BANNER = TalkbackGuard.ALERT_PREFIX + Legs.HOST;

    @TempDir
    Path folder;

    @Test
    void aTalkbackThatOthersEndLeavesTheHostMutedWithAToneAndABannerUntilUnmuted() {
        Studio studio = inTalkback();
        studio.endTalkback("CAbob", false);
        studio.hangUp("CAbob");
        studio.listen(300);

        assertThat(Samples.peak(studio.programme())).isZero();
        assertThat(studio.aired).isEmpty();
        assertThat(Tones.peakLevel(studio.heardBy(Legs.HOST), WarningTone.HERTZ))
                .isGreaterThan(-25);
        assertThat(studio.bus.alert(BANNER)).contains("microphone is muted");

        studio.unmute(Legs.HOST);
        studio.listen(20);
        assertThat(Tones.level(studio.programme(), PRIVATE_HZ)).isGreaterThan(-30);
        assertThat(studio.bus.alert(BANNER)).isEmpty();

        studio.stop();
        studio.start();
        studio.listen(20);
        assertThat(Tones.level(studio.programme(), PRIVATE_HZ))
                .as("a restart does not mute again")
                .isGreaterThan(-30);
    }

    @Test
    void theOwnersOwnEndReturnsTheMicrophone() {
        Studio studio = inTalkback();
        studio.endTalkback("CAbob", true);
        studio.offAir("CAbob", Line.Bus.NONE, null, 0);
        studio.listen(20);

        assertThat(Tones.level(studio.programme(), PRIVATE_HZ)).isGreaterThan(-30);
        assertThat(studio.bus.alert(BANNER)).isEmpty();
    }

    @Test
    void aLineThatVanishesWithoutAWordMutesToo() {
        Studio studio = inTalkback();
        studio.bus.state.remove(Line.keyOf("CAbob"));
        studio.listen(200);

        assertThat(Samples.peak(studio.programme())).isZero();
        assertThat(studio.bus.alert(BANNER)).isNotEmpty();
    }

    @Test
    void aPlanMadeBeforeThePlannerHearsThatALineVanishedMutesToo() {
        Studio studio = inTalkback();
        studio.beforeEachChange = () -> {
            studio.beforeEachChange = () -> {};
            studio.planner.play(null);
            studio.listen(20);
        };

        studio.bus.state.remove(Line.keyOf("CAbob"));

        assertThat(studio.programme).hasSize(20);
        assertThat(Samples.peak(studio.programme())).isZero();
        assertThat(studio.bus.alert(BANNER)).isNotEmpty();
    }

    @Test
    void fadersOfTheFirstReleaseAreRead() {
        Faders faders = Json.read("{\"legs\":{},\"caller_duck_db\":9,\"music_duck_db\":14}", Faders.class);

        assertThat(faders).isEqualTo(Faders.USUAL.withDucking(9, 14));
    }

    /**
     * The host hums one pitch from starting talkback until ending it or unmuting, and another at other times. The
     * queue's half of this, that every end is announced and truly, is in its {@code TalkbackTest}.
     */
    @Property(seed = "14", tries = 60)
    void noFrameSpokenInPrivateIsInTheProgramme(@ForAll Random random) throws IOException {
        try (Scratch scratch = Scratch.folder()) {
            Studio studio = new Studio(scratch.path());
            studio.humming.put(Legs.HOST, PUBLIC_HZ);
            studio.run(10);
            String talkingTo = null;
            boolean meansToBePrivate = false;
            List<Integer> steps = new ArrayList<>();
            for (int step = 0; step < 14; step++) {
                int action = random.nextInt(8);
                steps.add(action);
                if (action <= 1) {
                    String next = "CA" + step;
                    studio.offAir(next, Line.Bus.TALKBACK, Legs.HOST, 0);
                    if (talkingTo != null) {
                        studio.offAir(talkingTo, Line.Bus.NONE, null, 0);
                    }
                    talkingTo = next;
                    meansToBePrivate = true;
                    // The microphone's last public frame fades out.
                    studio.run(2);
                } else if (action <= 4 && talkingTo != null) {
                    boolean byOwner = action == 2;
                    studio.endTalkback(talkingTo, byOwner);
                    switch (random.nextInt(3)) {
                        case 0 -> studio.hangUp(talkingTo);
                        case 1 -> studio.onAir(talkingTo, 3, 0);
                        default -> studio.offAir(talkingTo, Line.Bus.NONE, null, 0);
                    }
                    talkingTo = null;
                    meansToBePrivate = !byOwner;
                } else if (action == 5 && !studio.isDown()) {
                    studio.unmute(Legs.HOST);
                    meansToBePrivate = talkingTo != null;
                } else if (action == 6) {
                    studio.stop();
                } else if (studio.isDown()) {
                    studio.run(2);
                    studio.start();
                }
                // A frame that was captured before the press may still be on its way.
                studio.run(1);
                studio.humming.put(Legs.HOST, meansToBePrivate ? PRIVATE_HZ : PUBLIC_HZ);
                studio.run(1 + random.nextInt(12));
            }
            assertThat(Tones.peakLevel(studio.programme(), PRIVATE_HZ))
                    .as("after %s", steps)
                    .isLessThan(-60);
            assertThat(Tones.peakLevel(studio.programme(), PUBLIC_HZ)).isGreaterThan(-30);
        }
    }

    private Studio inTalkback() {
        Studio studio = new Studio(folder);
        studio.offAir("CAbob", Line.Bus.TALKBACK, Legs.HOST, 0);
        studio.humming.put(Legs.HOST, PRIVATE_HZ);
        studio.run(10);
        return studio;
    }
}
