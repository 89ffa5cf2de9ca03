package org.openlines.gateway.call;

import java.time.InstantSource;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.playout.CallerPlayout;
import org.openlines.gateway.playout.PromptAudioCache;

/** A call's two-way audio. It follows the line's path, and decides nothing. */
public final class CallLeg implements CallSession {
    private final CallHandle handle;
    private final CallerConnection connection;
    private final InstantSource clock;
    private final CallerPlayout playout;
    private final InboundFramer intake;
    private volatile Line line;
    private int heardFrames;
    private int playedFrames;

    CallLeg(
            CallHandle handle,
            Line line,
            CallerConnection connection,
            PromptAudioCache prompts,
            InstantSource clock,
            long nowMs) {
        this.handle = handle;
        this.line = line;
        this.connection = connection;
        this.clock = clock;
        this.playout = new CallerPlayout(connection, prompts, new Reports(), nowMs);
        this.intake = new InboundFramer(connection.rate(), this::send, nowMs);
    }

    public CallHandle handle() {
        return handle;
    }

    /** From any thread: while nobody listens, a socket need not even decode what the caller sends. */
    public boolean listenedTo() {
        return line.path().listenedTo();
    }

    /** From any thread. */
    public void hear(short[] samples) {
        long arrivedMs = CallThread.nowMs();
        handle.runBeforeTick(() -> intake.add(samples, arrivedMs));
    }

    /** From any thread. */
    public void marked(String name) {
        handle.run(() -> playout.marked(name, CallThread.nowMs()));
    }

    @Override
    public void follow(Line next, long nowMs) {
        Line.Path before = line.path();
        line = next;
        if (isTextOnly(next) && connection.resumesWithInstructions()) {
            handle.move();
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
            handle.lost();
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
        playout.keepAhead(handle.marginMs(nowMs));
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
            handle.heard(frame(
                    heardFrames++, -ageMs, path.transcribed() ? AudioFrame.TRANSCRIBED | consentFlag() : 0, samples));
        }
    }

    /** Each frame carries the consent at the time it was spoken, since its transcript may be stored much later. */
    private int consentFlag() {
        return line.path().kept() ? AudioFrame.KEPT : AudioFrame.NOT_KEPT;
    }

    private AudioFrame frame(int sequence, long offsetMs, int flags, short[] samples) {
        long micros = AudioFrame.micros(clock.instant()) + offsetMs * 1_000;
        return new AudioFrame(handle.callSid(), connection.rate(), sequence, micros, flags, "", samples);
    }

    private final class Reports implements CallerPlayout.Reports {
        @Override
        public void announced(String announcementId, boolean heard) {
            handle.announced(announcementId, heard);
        }

        /** The carrier speaks the greeting, or anything for a caller who would hear silence. Others are dropped. */
        @Override
        public CallerPlayout.Fallback cannotVoice(Announce announce) {
            if (connection.caption(announce.sentences(), false)) {
                return CallerPlayout.Fallback.SHOWN;
            }
            boolean vital = announce.announcementId().equals(Calls.Connected.GREETING)
                    || !line.greeted()
                    || line.path().feed() == Line.Feed.SILENCE;
            if (vital && connection.resumesWithInstructions()) {
                handle.move();
                return CallerPlayout.Fallback.SAID_LATER;
            }
            return CallerPlayout.Fallback.LOST;
        }

        @Override
        public void speechBegan(String utteranceId) {
            handle.publish(new SpeechEvent.SpeechBegan(handle.callSid(), utteranceId, clock.instant()));
        }

        @Override
        public void speechPlayed(String utteranceId, long playedMs, boolean whole) {
            handle.publish(
                    new SpeechEvent.SpeechPlayed(handle.callSid(), utteranceId, playedMs, whole, clock.instant()));
        }

        @Override
        public void spoke(short[] samples, long inMs) {
            if (line.path().transcribed()) {
                handle.heard(frame(playedFrames++, inMs, AudioFrame.PLAYED | consentFlag(), samples));
            }
        }
    }
}
