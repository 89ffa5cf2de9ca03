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
import org.openlines.transcription.detection.PlaybackLoudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.detection.VadWindow;
import org.openlines.transcription.detection.VadWindower;
import org.openlines.transcription.recognition.Recognizer;
import org.openlines.transcription.turns.SpeakerContext;
import org.openlines.transcription.turns.TurnDetector;

/** Turns one leg's frames into turns. It tracks arrival times, to tell a pause in speech from audio that is late. */
final class LegTranscriber {
    /** Audio this old is a backlog: it is transcribed, but nothing should react to it as live. */
    static final Duration LATE = Duration.ofSeconds(3);

    /** Frames can be this much overdue without a pause in the speech. */
    private static final long JITTER_MS = 150;

    /** How fast the observed delay decays: a delay of one second is forgotten after two. */
    private static final long FORGOTTEN_MS_A_FRAME = 10;

    private static final long REPORT_EVERY_MICROS = 1_000_000;

    private final SpeakerContext speaker;
    private final PlaybackLoudness played;
    private final VadWindower windows;
    private final TurnDetector turns;
    private final ConsentTimeline consent = new ConsentTimeline();
    private final Consumer<Message> out;
    private Instant arrivedAt = Instant.EPOCH;
    private Instant playedAt = Instant.EPOCH;
    private boolean late;
    private long behindMs;
    private long audioUntilMicros;
    private long reportedMicros;

    LegTranscriber(
            SpeakerContext speaker,
            PlaybackLoudness played,
            SpeechDetector detector,
            Recognizer recognizer,
            Consumer<Message> out,
            Runnable wake) {
        this.speaker = speaker;
        this.played = played;
        this.out = out;
        EchoGuard echo = new EchoGuard(played);
        windows = new VadWindower(detector, echo);
        turns = new TurnDetector(speaker, recognizer, echo, this::send, wake);
    }

    private void send(Message message) {
        out.accept(
                message instanceof HearingEvent.TurnEnded ended
                        ? new HearingEvent.TurnEnded(consent.stamp(ended.turn()))
                        : message);
    }

    /** Queues a frame for the VAD. The returned task processes it; run every such task, in frame order. */
    Runnable take(AudioFrame frame, Instant sentAt, Instant now) {
        List<VadWindower.Cut> cuts = windows.cut(frame);
        return () -> hear(frame, cuts.stream().map(windows::judge).toList(), sentAt, now);
    }

    private void hear(AudioFrame frame, List<VadWindow> judged, Instant sentAt, Instant now) {
        consent.note(frame);
        arrivedAt = now;
        late = sentAt.plus(LATE).isBefore(now);
        long ageMs = Math.min(Duration.between(sentAt, now).toMillis(), LATE.toMillis());
        behindMs = Math.max(0, Math.max(ageMs, behindMs - FORGOTTEN_MS_A_FRAME));
        long gapMs = (frame.timeMicros() - audioUntilMicros) / 1_000;
        if (gapMs > JITTER_MS) {
            turns.skip(gapMs);
        }
        audioUntilMicros = frame.timeMicros() + frame.samples().length * 1_000_000L / frame.rate();
        judged.forEach(window -> turns.hear(window, sentAt, late));
        if (Math.abs(audioUntilMicros - reportedMicros) >= REPORT_EVERY_MICROS && !late) {
            report(frame.time());
        }
    }

    void notePlayed(AudioFrame frame, Instant now) {
        playedAt = now;
        played.add(frame.timeMicros(), frame.samples());
    }

    /** Collects new recognition results, and ends a turn whose frames have stopped. */
    void advance(Instant now) {
        // On a busy machine frames arrive late and in bursts, and the gap between two bursts is not a pause.
        long overdueMs = Math.min(LATE.toMillis(), JITTER_MS + 2 * behindMs);
        long starvedMs = Math.max(0, Duration.between(arrivedAt, now).toMillis() - overdueMs);
        turns.advance(starvedMs);
        if (starvedMs > 0
                && reportedMicros != audioUntilMicros
                && turns.busySince().isEmpty()) {
            reportedMicros = audioUntilMicros;
            tell(Instant.EPOCH.plusNanos(audioUntilMicros * 1_000));
        }
    }

    Optional<Instant> busySince() {
        return turns.busySince();
    }

    boolean idleSince(Instant time) {
        return busySince().isEmpty() && arrivedAt.isBefore(time) && playedAt.isBefore(time);
    }

    void close() {
        turns.close();
    }

    private void report(Instant audioUntil) {
        reportedMicros = audioUntilMicros;
        tell(turns.heardUntil(audioUntil));
    }

    private void tell(Instant until) {
        if (speaker.aired()) {
            out.accept(new HearingEvent.HeardUntil(speaker.leg(), until));
        }
    }
}
