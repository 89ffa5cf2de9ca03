package org.openlines.gateway.textonly;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.Turn;
import org.openlines.gateway.call.Leg;
import org.openlines.gateway.call.Seat;
import org.openlines.gateway.call.Session;

/** A call on which the carrier does the speech. To an agent it looks like any other: turns come, utterances go. */
abstract class TextSession implements Session {
    private static final long WORDS_PATIENCE_MS = 30_000;
    private static final int MAX_TURN_CHARS = 4_000;

    final Script script;

    private final Seat seat;
    private final InstantSource clock;
    private String name = "Caller";
    private boolean kept;
    private boolean keptSinceSpeaking;
    private @Nullable Instant speakingSince;
    private long wordsDueMs;

    TextSession(Seat seat, InstantSource clock) {
        this.seat = seat;
        this.clock = clock;
        this.script = new Script(seat.callSid(), seat::publish, clock);
    }

    public final Seat seat() {
        return seat;
    }

    @Override
    public final void follow(Line line, long nowMs) {
        name = line.card().name();
        kept = line.path().kept();
        keptSinceSpeaking &= kept;
        if (!Leg.isTextOnly(line)) {
            seat.move();
        }
    }

    @Override
    public final void announce(Announce announce, long nowMs) {
        script.add(announce);
    }

    @Override
    public void tick(long nowMs) {
        script.tick(nowMs);
        if (speakingSince != null && nowMs >= wordsDueMs) {
            said("", nowMs);
        }
    }

    final void speechStarted(long nowMs) {
        wordsDueMs = nowMs + WORDS_PATIENCE_MS;
        if (speakingSince == null) {
            speakingSince = clock.instant();
            keptSinceSpeaking = kept;
            seat.publish(new HearingEvent.SpeechStarted(seat.callSid(), false, speakingSince));
        }
    }

    final void said(String words, long nowMs) {
        speechStarted(nowMs);
        Instant start = Objects.requireNonNull(speakingSince);
        speakingSince = null;
        String text = words.replace("\0", "").strip();
        if (text.isEmpty()) {
            seat.publish(new HearingEvent.FalseAlarm(seat.callSid(), false));
            return;
        }
        seat.publish(new HearingEvent.TurnEnded(new Turn(
                        UUID.randomUUID().toString(),
                        seat.callSid(),
                        Turn.realCaller(name),
                        cut(text),
                        start,
                        clock.instant(),
                        null)
                .withKept(keptSinceSpeaking)));
    }

    /** Half of a surrogate pair has no form in UTF-8. */
    private static String cut(String text) {
        if (text.length() <= MAX_TURN_CHARS) {
            return text;
        }
        boolean inPair = Character.isHighSurrogate(text.charAt(MAX_TURN_CHARS - 1));
        return text.substring(0, inPair ? MAX_TURN_CHARS - 1 : MAX_TURN_CHARS);
    }
}
