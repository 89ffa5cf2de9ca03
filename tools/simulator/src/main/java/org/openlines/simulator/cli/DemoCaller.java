package org.openlines.simulator.cli;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;

/** An invented caller who rings, answers the screener, talks when taken, hangs up, and rings again later. */
final class DemoCaller {
    private static final Duration PAUSE = Duration.ofMillis(1_200);

    /** With nobody answering, or with music under the call, there is no pause to wait for. */
    private static final Duration PATIENCE_IN_SILENCE = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofSeconds(25);
    private static final Duration BETWEEN_CALLS = Duration.ofSeconds(45);

    private final StudioConnection studio;
    private final DemoScript script;
    private final int variant;
    private @Nullable Call call;
    private Instant ringAt;
    private Duration listeningSince = Duration.ZERO;
    private boolean spokenTo;
    private String state = "";
    private int saidToScreener;
    private int saidOnAir;

    DemoCaller(StudioConnection studio, DemoScript script, int variant, Instant ringAt) {
        this.studio = studio;
        this.script = script;
        this.variant = variant;
        this.ringAt = ringAt;
    }

    void step(Instant now) {
        if (call == null && now.isAfter(ringAt)) {
            call = studio.carrier().call(script.number());
            call.heard().keepOnly(PATIENCE_IN_SILENCE);
            saidToScreener = 0;
            saidOnAir = 0;
            state = "";
        } else if (call != null && call.ended()) {
            call = null;
            ringAt = now.plus(BETWEEN_CALLS);
        } else if (call != null) {
            converse(call);
        }
    }

    private void converse(Call live) {
        String before = state;
        state = studio.state(live.sid());
        if (!state.equals(before)) {
            live.silence();
        }
        if (live.speaking() || !state.equals(before)) {
            listeningSince = live.heard().mark();
            spokenTo = false;
            return;
        }
        boolean quiet = live.heard().last(PAUSE).loudness() < Sound.AUDIBLE_DB;
        spokenTo |= !quiet;
        Duration listened = live.heard().mark().minus(listeningSince);
        boolean answered = spokenTo && quiet;
        boolean ignored = listened.compareTo(quiet ? PATIENCE_IN_SILENCE : PATIENCE) > 0;
        switch (state) {
            case "screening", "talkback" -> {
                if (answered && saidToScreener < script.toScreener().size()) {
                    say(live, script.toScreener().get(saidToScreener));
                    saidToScreener++;
                }
            }
            case "on_air", "with_agent", "voicemail" -> {
                if ((answered || ignored) && saidOnAir < script.onAir().size()) {
                    say(live, script.onAir().get(saidOnAir));
                    saidOnAir++;
                } else if (answered || ignored) {
                    live.hangUp();
                }
            }
            default -> {}
        }
    }

    private void say(Call live, String words) {
        live.say(studio.speech(words, script.gender(), variant));
    }
}
