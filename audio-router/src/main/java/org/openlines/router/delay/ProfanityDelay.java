package org.openlines.router.delay;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Decibels;
import org.openlines.audio.Samples;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterEvent;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.Severity;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.service.Problem;
import org.openlines.settings.StoredSetting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Controls the {@link DelayLine}: its length, Dump, and the automatic bleep. */
public final class ProfanityDelay {
    static final String TOO_LATE = "bleep-too-late";
    static final String LOST = "delay-lost";

    private static final Logger LOG = LoggerFactory.getLogger(ProfanityDelay.class);
    private static final float SPEECH = Decibels.toGain(-40);
    private static final int BLEEP_MARGIN_FRAMES = 5;
    private static final int UNCHECKED_FRAMES_TO_WARN = 15;
    private static final Duration WARNING = Duration.ofSeconds(10);

    /** The recording is made ahead of the delay, so it is told what the audience did not hear. */
    public interface Edits {
        void dumped(FrameSpan span);

        void bleeped(Bleep bleep);
    }

    private final DelayLine line = new DelayLine(this::noteUnchecked);
    private final StoredSetting<DelaySettings> settings;
    private final Edits edits;
    private final Publisher publisher;
    private final StateView state;
    private final Alerts alerts;
    private final InstantSource clock;
    private final Map<String, Long> checkedUntil = new ConcurrentHashMap<>();
    private final AtomicInteger uncheckedFrames = new AtomicInteger();
    private volatile BleepWordList words = new BleepWordList(List.of());
    private volatile boolean settled;
    private Instant warnUntil = Instant.MIN;
    private RouterState.@Nullable Delay shown;

    public ProfanityDelay(
            StoredSetting<DelaySettings> settings,
            Edits edits,
            Publisher publisher,
            StateView state,
            InstantSource clock) {
        this.settings = settings;
        this.edits = edits;
        this.publisher = publisher;
        this.state = state;
        this.alerts = new Alerts(publisher, state);
        this.clock = clock;
        apply(settings.get());
        warnIfLost();
    }

    public DelaySettings settings() {
        return settings.get();
    }

    public synchronized void change(UnaryOperator<DelaySettings> change) {
        DelaySettings next = change.apply(settings.get());
        apply(next);
        settings.set(next);
        refresh();
    }

    public void process(AiredFrame in, float[] left, float[] right) {
        line.process(in, left, right);
        settled = line.isSettled();
    }

    /** Takes no lock, for the mixer's thread. */
    public boolean isSettled() {
        return settled;
    }

    public double secondsInHand() {
        return line.secondsInHand();
    }

    /** Returns the seconds that were removed. */
    public double dump(String by) {
        DelayLine.Dump dump = line.dump(settings.get().dumpSeconds())
                .orElseThrow(() -> Problem.conflict("No delay is in hand, so there is nothing to dump."));
        settled = false;
        edits.dumped(dump.span());
        LOG.info("Dumped {} s, with {} s left in hand", dump.seconds(), Math.round(secondsInHand()));
        String showId = state.show().map(Show::id).orElse("");
        publisher.publish(new RouterEvent.Dumped(
                showId, Frames.time(dump.span().from()), Frames.time(dump.span().to()), by));
        refresh();
        return dump.seconds();
    }

    /** A persona's words are known only from its turn, which comes once it has been played. */
    public void follow(HearingEvent event) {
        if (event instanceof HearingEvent.HeardUntil heard) {
            checkedUntil.merge(heard.leg(), Frames.at(heard.until()), Math::max);
        } else if (event instanceof HearingEvent.PhraseHeard phrase && phrase.aired()) {
            check(phrase.leg(), phrase.text(), FrameSpan.between(phrase.start(), phrase.end()));
            checkedUntil.merge(phrase.leg(), Frames.at(phrase.end()), Math::max);
        } else if (event instanceof HearingEvent.TurnEnded ended && Legs.isPersona(ended.leg())) {
            check(
                    ended.leg(),
                    ended.turn().text(),
                    FrameSpan.between(ended.turn().start(), ended.turn().end()));
        }
    }

    /** A few times a second: publishes the delay's state, and raises or clears its alerts. */
    public synchronized void refresh() {
        Instant now = clock.instant();
        if (uncheckedFrames.get() >= UNCHECKED_FRAMES_TO_WARN) {
            uncheckedFrames.set(0);
            warnUntil = now.plus(WARNING);
        }
        if (now.isBefore(warnUntil) && !words.isEmpty()) {
            alerts.raise(
                    TOO_LATE,
                    Severity.WARNING,
                    "Speech is leaving the delay before it is transcribed, so the automatic bleep cannot protect it. Keep 6 s or more in hand, and a finger on Dump.");
        } else {
            alerts.clear(TOO_LATE);
        }
        checkedUntil.values().removeIf(frame -> frame < Frames.at(now) - Frames.in(10 * DelaySettings.MAX_SECONDS));
        DelaySettings set = settings.get();
        // Rounded up by a frame, since under music the delay stops a few milliseconds short until the next pause.
        double inHand = secondsInHand() + Frames.seconds(1);
        RouterState.Delay next = new RouterState.Delay(
                set.seconds(), set.dumpSeconds(), set.autoBleep(), (int) inHand, inHand >= set.dumpSeconds());
        if (inHand >= Math.min(set.seconds(), set.dumpSeconds())) {
            alerts.clear(LOST);
        }
        if (!next.equals(shown)) {
            shown = next;
            publisher.publish(next);
        }
    }

    /** Warns at start-up if the previous run had delay in hand, since a restart loses it. */
    private void warnIfLost() {
        boolean wasInHand = state.all(RouterState.Delay.class).stream().anyMatch(last -> last.inHand() > 0);
        if (wasInHand && settings.get().seconds() > 0) {
            alerts.raise(
                    LOST,
                    Severity.ERROR,
                    "The mixer restarted and lost the delay. Until it has built up again, words go out before Dump can remove them.");
        }
    }

    private void apply(DelaySettings next) {
        words = new BleepWordList(next.autoBleep() ? next.words() : List.of());
        line.aimFor(next.seconds());
        settled = line.isSettled();
    }

    private void check(String leg, String text, FrameSpan span) {
        if (!words.foundIn(text)) {
            return;
        }
        Bleep bleep = new Bleep(leg, span.widened(BLEEP_MARGIN_FRAMES));
        boolean inTime = line.cover(bleep);
        edits.bleeped(bleep);
        publisher.publish(
                inTime
                        ? new StudioEvent.Notice(Severity.INFO, "A listed word was bleeped.")
                        : new StudioEvent.Notice(
                                Severity.WARNING,
                                "A listed word was transcribed too late, and may have gone out. It is bleeped in the episode."));
    }

    private void noteUnchecked(AiredFrame leaving) {
        if (words.isEmpty()) {
            return;
        }
        for (AiredFrame.Part part : leaving.parts()) {
            boolean person = part.kind() == Kind.HOST || part.kind() == Kind.CALLER || part.kind() == Kind.VOICEMAIL;
            if (person
                    && leaving.frame() > checkedUntil.getOrDefault(part.leg(), 0L)
                    && Samples.rms(part.left()) > SPEECH) {
                uncheckedFrames.incrementAndGet();
            }
        }
    }
}
