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
import org.openlines.gateway.call.CallHandle;
import org.openlines.gateway.call.CallLeg;
import org.openlines.gateway.call.CallSession;

/** A call on which the carrier does the speech. To an agent it looks like any other: turns come, utterances go. */
abstract class TextSession implements CallSession {
    private static final long WORDS_PATIENCE_MS = 30_000;
    private static final int MAX_TURN_CHARS = 4_000;

    final CarrierSpeechQueue speechQueue;

    private final CallHandle handle;
    private final InstantSource clock;
    private String name = "Caller";
    private boolean kept;
    private boolean keptSinceSpeaking;
    private @Nullable Instant speakingSince;
    private long wordsDueMs;

    TextSession(CallHandle handle, InstantSource clock) {
        this.handle = handle;
        this.clock = clock;
        this.speechQueue = new CarrierSpeechQueue(handle.callSid(), handle::publish, clock);
    }

    public final CallHandle handle() {
        return handle;
    }

    @Override
    public final void follow(Line line, long nowMs) {
        name = line.card().name();
        kept = line.path().kept();
        keptSinceSpeaking &= kept;
        if (!CallLeg.isTextOnly(line)) {
            handle.move();
        }
    }

    @Override
    public final void announce(Announce announce, long nowMs) {
        speechQueue.add(announce);
    }

    @Override
    public void tick(long nowMs) {
        speechQueue.tick(nowMs);
        if (speakingSince != null && nowMs >= wordsDueMs) {
            said("", nowMs);
        }
    }

    final void speechStarted(long nowMs) {
        wordsDueMs = nowMs + WORDS_PATIENCE_MS;
        if (speakingSince == null) {
            speakingSince = clock.instant();
            keptSinceSpeaking = kept;
            handle.publish(new HearingEvent.SpeechStarted(handle.callSid(), false, speakingSince));
        }
    }

    final void said(String words, long nowMs) {
        speechStarted(nowMs);
        Instant start = Objects.requireNonNull(speakingSince);
        speakingSince = null;
        String text = words.replace("\0", "").strip();
        if (text.isEmpty()) {
            handle.publish(new HearingEvent.FalseAlarm(handle.callSid(), false));
            return;
        }
        handle.publish(new HearingEvent.TurnEnded(new Turn(
                        UUID.randomUUID().toString(),
                        handle.callSid(),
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
