package org.openlines.transcription.hearing;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.transcription.detection.EchoGuard;
import org.openlines.transcription.detection.Loudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.detection.Window;
import org.openlines.transcription.detection.Windows;
import org.openlines.transcription.recognition.Recognizer;
import org.openlines.transcription.turns.Listener;
import org.openlines.transcription.turns.Speaker;

/** One leg's way from frames to turns, with the clocks that tell a pause from audio that is late. */
final class Ear {
    /** Audio this old was said while nobody was listening. */
    static final Duration LATE = Duration.ofSeconds(3);

    /** Frames can be this much overdue without a pause in the speech. */
    private static final long JITTER_MS = 150;

    /** A delay of a second is remembered for two. */
    private static final long FORGOTTEN_MS_A_FRAME = 10;

    private static final long REPORT_EVERY_MICROS = 1_000_000;

    private final Speaker speaker;
    private final Loudness played;
    private final Windows windows;
    private final Listener listener;
    private final ConsentTrail consent = new ConsentTrail();
    private final Consumer<Message> out;
    private Instant arrivedAt = Instant.EPOCH;
    private Instant playedAt = Instant.EPOCH;
    private boolean late;
    private long behindMs;
    private long audioUntilMicros;
    private long reportedMicros;

    Ear(
            Speaker speaker,
            Loudness played,
            SpeechDetector detector,
            Recognizer recognizer,
            Consumer<Message> out,
            Runnable wake) {
        this.speaker = speaker;
        this.played = played;
        this.out = out;
        EchoGuard echo = new EchoGuard(played);
        windows = new Windows(detector, echo);
        listener = new Listener(speaker, recognizer, echo, this::send, wake);
    }

    private void send(Message message) {
        out.accept(
                message instanceof HearingEvent.TurnEnded ended
                        ? new HearingEvent.TurnEnded(consent.stamp(ended.turn()))
                        : message);
    }

    /** Readies a frame for the detector. The result hears it, and must be run, in the order of the frames. */
    Runnable take(AudioFrame frame, Instant sentAt, Instant now) {
        List<Windows.Cut> cuts = windows.cut(frame);
        return () -> hear(frame, cuts.stream().map(windows::judge).toList(), sentAt, now);
    }

    private void hear(AudioFrame frame, List<Window> judged, Instant sentAt, Instant now) {
        consent.note(frame);
        arrivedAt = now;
        late = sentAt.plus(LATE).isBefore(now);
        long ageMs = Math.min(Duration.between(sentAt, now).toMillis(), LATE.toMillis());
        behindMs = Math.max(0, Math.max(ageMs, behindMs - FORGOTTEN_MS_A_FRAME));
        long gapMs = (frame.timeMicros() - audioUntilMicros) / 1_000;
        if (gapMs > JITTER_MS) {
            listener.skip(gapMs);
        }
        audioUntilMicros = frame.timeMicros() + frame.samples().length * 1_000_000L / frame.rate();
        judged.forEach(window -> listener.hear(window, sentAt, late));
        if (Math.abs(audioUntilMicros - reportedMicros) >= REPORT_EVERY_MICROS && !late) {
            report(frame.time());
        }
    }

    void notePlayed(AudioFrame frame, Instant now) {
        playedAt = now;
        played.add(frame.timeMicros(), frame.samples());
    }

    /** Takes up new words, and ends a turn whose frames have stopped. */
    void advance(Instant now) {
        // On a busy machine frames come late and in clumps, and the wait between two clumps is no pause.
        long overdueMs = Math.min(LATE.toMillis(), JITTER_MS + 2 * behindMs);
        long starvedMs = Math.max(0, Duration.between(arrivedAt, now).toMillis() - overdueMs);
        listener.advance(starvedMs);
        if (starvedMs > 0
                && reportedMicros != audioUntilMicros
                && listener.busySince().isEmpty()) {
            reportedMicros = audioUntilMicros;
            tell(Instant.EPOCH.plusNanos(audioUntilMicros * 1_000));
        }
    }

    Optional<Instant> busySince() {
        return listener.busySince();
    }

    boolean idleSince(Instant time) {
        return busySince().isEmpty() && arrivedAt.isBefore(time) && playedAt.isBefore(time);
    }

    void close() {
        listener.close();
    }

    private void report(Instant audioUntil) {
        reportedMicros = audioUntilMicros;
        tell(listener.heardUntil(audioUntil));
    }

    private void tell(Instant until) {
        if (speaker.aired()) {
            out.accept(new HearingEvent.HeardUntil(speaker.leg(), until));
        }
    }
}
