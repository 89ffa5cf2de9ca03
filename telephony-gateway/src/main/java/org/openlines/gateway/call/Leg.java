package org.openlines.gateway.call;

import java.time.InstantSource;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.playout.Playout;
import org.openlines.gateway.playout.Prompts;

/** A call's two-way audio. It follows the line's path, and decides nothing. */
public final class Leg implements Session {
    private final Seat seat;
    private final Connection connection;
    private final InstantSource clock;
    private final Playout playout;
    private final Intake intake;
    private volatile Line line;
    private int heardFrames;
    private int playedFrames;

    Leg(Seat seat, Line line, Connection connection, Prompts prompts, InstantSource clock, long nowMs) {
        this.seat = seat;
        this.line = line;
        this.connection = connection;
        this.clock = clock;
        this.playout = new Playout(connection, prompts, new Reports(), nowMs);
        this.intake = new Intake(connection.rate(), this::send, nowMs);
    }

    public Seat seat() {
        return seat;
    }

    /** From any thread: while nobody listens, a socket need not even decode what the caller sends. */
    public boolean listenedTo() {
        return line.path().listenedTo();
    }

    /** From any thread. */
    public void hear(short[] samples) {
        long arrivedMs = CallThread.nowMs();
        seat.runBeforeTick(() -> intake.add(samples, arrivedMs));
    }

    /** From any thread. */
    public void marked(String name) {
        seat.run(() -> playout.marked(name, CallThread.nowMs()));
    }

    @Override
    public void follow(Line next, long nowMs) {
        Line.Path before = line.path();
        line = next;
        if (isTextOnly(next) && connection.resumesWithInstructions()) {
            seat.move();
            return;
        }
        if (!before.listenedTo()) {
            intake.restart(nowMs);
        }
        if (next.path().bus() == Line.Bus.AIR && before.bus() != Line.Bus.AIR) {
            playout.speech().cancelAll();
        }
        playout.feed(next.path().feed(), nowMs);
        connection.show(next);
    }

    @Override
    public void mixerChanged() {
        if (line.path().bus() == Line.Bus.AIR) {
            connection.show(line);
        }
    }

    public static boolean isTextOnly(Line line) {
        return line.assignment() != null && line.assignment().textOnly();
    }

    @Override
    public void announce(Announce announce, long nowMs) {
        connection.caption(announce.sentences(), true);
        playout.announce(announce, nowMs);
    }

    @Override
    public void press(String digits) {
        playout.press(digits);
    }

    @Override
    public void speech(SpeechEvent event, long nowMs) {
        if (event instanceof SpeechEvent.PauseSpeech) {
            playout.speech().pause(event.utteranceId());
        } else if (event instanceof SpeechEvent.ResumeSpeech) {
            playout.speech().resume(event.utteranceId());
        } else if (event instanceof SpeechEvent.CancelSpeech) {
            playout.speech().cancel(event.utteranceId());
        }
    }

    @Override
    public void tick(long nowMs) {
        if (listenedTo()) {
            intake.tick(nowMs, line.path().bus() == Line.Bus.NONE && line.path().feed() != Line.Feed.PEER);
        }
        playout.tick(nowMs);
        if (playout.isStuck()) {
            seat.lost();
        }
    }

    @Override
    public void close(Ending ending, long nowMs) {
        playout.close(nowMs);
        connection.close(ending);
    }

    int rate() {
        return connection.rate();
    }

    Line.Path path() {
        return line.path();
    }

    void live(short[] samples, int rate, long nowMs) {
        playout.keepAhead(seat.marginMs(nowMs));
        playout.live(samples, rate, nowMs);
    }

    /** The first of a reply goes out at once, not at the next tick. */
    void speak(AudioFrame frame, long nowMs) {
        playout.speech().append(frame.utteranceId(), frame.samples(), frame.rate(), frame.has(AudioFrame.LAST));
        playout.tick(nowMs);
    }

    private void send(short[] samples, long ageMs) {
        Line.Path path = line.path();
        if (path.listenedTo()) {
            seat.heard(frame(
                    heardFrames++, -ageMs, path.transcribed() ? AudioFrame.TRANSCRIBED | consentFlag() : 0, samples));
        }
    }

    /** Whoever stores the words may be far behind, so they carry the consent under which they were said. */
    private int consentFlag() {
        return line.path().kept() ? AudioFrame.KEPT : AudioFrame.NOT_KEPT;
    }

    private AudioFrame frame(int sequence, long offsetMs, int flags, short[] samples) {
        long micros = AudioFrame.micros(clock.instant()) + offsetMs * 1_000;
        return new AudioFrame(seat.callSid(), connection.rate(), sequence, micros, flags, "", samples);
    }

    private final class Reports implements Playout.Reports {
        @Override
        public void announced(String announcementId, boolean heard) {
            seat.announced(announcementId, heard);
        }

        /** A caller who hears a feed can miss their place in line; one who would get silence or no notice cannot. */
        @Override
        public Playout.Fallback cannotVoice(Announce announce) {
            if (connection.caption(announce.sentences(), false)) {
                return Playout.Fallback.SHOWN;
            }
            boolean vital = announce.announcementId().equals(Calls.Connected.GREETING)
                    || !line.greeted()
                    || line.path().feed() == Line.Feed.SILENCE;
            if (vital && connection.resumesWithInstructions()) {
                seat.move();
                return Playout.Fallback.SAID_LATER;
            }
            return Playout.Fallback.LOST;
        }

        @Override
        public void speechBegan(String utteranceId) {
            seat.publish(new SpeechEvent.SpeechBegan(seat.callSid(), utteranceId, clock.instant()));
        }

        @Override
        public void speechPlayed(String utteranceId, long playedMs, boolean whole) {
            seat.publish(new SpeechEvent.SpeechPlayed(seat.callSid(), utteranceId, playedMs, whole, clock.instant()));
        }

        @Override
        public void spoke(short[] samples, long inMs) {
            if (line.path().transcribed()) {
                seat.heard(frame(playedFrames++, inMs, AudioFrame.PLAYED | consentFlag(), samples));
            }
        }
    }
}
