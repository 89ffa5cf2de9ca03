package org.openlines.gateway.call;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;

/**
 * Hands events and audio from Kafka to the calls that they are for, on the {@link CallThread}. Safe from any thread.
 */
final class CallDispatcher {
    private final CallThread thread;
    private final ConnectedCalls calls;
    private final PendingAnnouncements announcements;
    private final EarlySpeech early;
    private final LiveAudioFeeds feeds;

    CallDispatcher(
            CallThread thread,
            ConnectedCalls calls,
            PendingAnnouncements announcements,
            EarlySpeech early,
            LiveAudioFeeds feeds) {
        this.thread = thread;
        this.calls = calls;
        this.announcements = announcements;
        this.early = early;
        this.feeds = feeds;
    }

    void on(Message message) {
        if (message instanceof CallEvent.Announced announced) {
            announcements.settle(announced.callSid(), announced.announcementId());
        } else if (message instanceof Announce announce) {
            thread.execute(() -> {
                if (announcements.add(announce)) {
                    calls.ifConnected(announce.callSid(), call -> call.session.announce(announce, CallThread.nowMs()));
                }
            });
        } else if (message instanceof CallCommand.PressKeys keys) {
            thread.execute(() -> calls.ifConnected(keys.callSid(), call -> call.session.press(keys.digits())));
        } else if (message instanceof SpeechEvent speech) {
            thread.execute(() -> speak(speech.leg(), session -> session.speech(speech, CallThread.nowMs())));
        } else if (message instanceof CallEvent.CallEnded ended) {
            thread.execute(() -> calls.ifConnected(ended.callSid(), call -> call.callerGone = true));
        }
    }

    void returned(List<AudioFrame> frames) {
        if (!calls.isEmpty()) {
            deliver(frames, feeds::returned);
        }
    }

    void overheard(List<AudioFrame> frames) {
        deliver(frames, feeds::overheard);
    }

    void synthesized(List<AudioFrame> frames) {
        deliver(
                frames,
                (frame, nowMs) -> speak(frame.leg(), session -> {
                    if (session instanceof CallLeg leg) {
                        leg.speak(frame, CallThread.nowMs());
                    }
                }));
    }

    private void deliver(List<AudioFrame> frames, ObjLongConsumer<AudioFrame> each) {
        thread.offer(() -> {
            long nowMs = CallThread.nowMs();
            for (AudioFrame frame : frames) {
                CallThread.guarded(() -> each.accept(frame, nowMs)).run();
            }
        });
    }

    private void speak(String leg, Consumer<CallSession> delivery) {
        calls.session(leg).ifPresentOrElse(delivery, () -> early.keep(leg, delivery, CallThread.nowMs()));
    }
}
