package org.openlines.gateway.call;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.BurstDetector;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Event;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.call.ConnectedCalls.ConnectedCall;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.observe.RequestTimingFilter;

/**
 * Registers and releases calls, and is the entry point to them for sockets, webhooks and Kafka. Safe from any thread.
 */
public final class GatewaySwitchboard {
    /** Ends a call at its carrier, without blocking. */
    public interface HangUps {
        void hangUp(Line line);
    }

    /** What {@link #on} acts upon. */
    public static final Interest INTEREST = Interest.in(CallEvent.class, CallCommand.class, SpeechEvent.class);

    private final CallThread thread;
    private final Publisher publisher;
    private final StateView state;
    private final PendingAnnouncements announcements;
    private final PromptAudioCache prompts;
    private final InstantSource clock = InstantSource.system();
    private final ConnectedCalls calls = new ConnectedCalls();
    private final CallDispatcher dispatcher;

    // Confined to the call thread.
    private final EarlySpeech early = new EarlySpeech();
    private final BurstDetector bursts = new BurstDetector();
    private final HeardBatcher heard;
    private final CallTicker ticker;
    private final LineFollower follower;

    public GatewaySwitchboard(
            CallThread thread,
            Publisher publisher,
            AudioSink heardSink,
            StateView state,
            PendingAnnouncements announcements,
            PromptAudioCache prompts,
            HangUps hangUps) {
        this.thread = thread;
        this.publisher = publisher;
        this.state = state;
        this.announcements = announcements;
        this.prompts = prompts;
        this.heard = new HeardBatcher(heardSink, CallThread.nowMs());
        this.ticker = new CallTicker(thread, calls, heard);
        this.follower = new LineFollower(calls, early, hangUps);
        this.dispatcher = new CallDispatcher(thread, calls, announcements, early, new LiveAudioFeeds(state, calls));
    }

    /** @param said the announcements that the carrier spoke before it opened this connection */
    public CallLeg attach(Calls.Connected connected, CallerConnection connection, Set<String> said) {
        return register(
                connected,
                said,
                handle -> new CallLeg(handle, connected.line(), connection, prompts, clock, CallThread.nowMs()));
    }

    /** Replaces any session that the call has here. */
    public <S extends CallSession> S register(
            Calls.Connected connected, Set<String> said, Function<CallHandle, S> maker) {
        String callSid = connected.line().callSid();
        RequestTimingFilter.about(callSid);
        CallHandle handle = new CallHandle(this, callSid, connected.streamId());
        S session = maker.apply(handle);
        thread.execute(() -> {
            long nowMs = CallThread.nowMs();
            ConnectedCall call = new ConnectedCall(handle, session, connected.line());
            ConnectedCall earlier = calls.put(call);
            if (earlier != null) {
                earlier.session.close(CallSession.Ending.MOVED, nowMs);
            }
            ticker.startIfStopped();
            for (Announce owed : announcements.owed(callSid, connected.greeting())) {
                List<String> sentences = said.contains(owed.announcementId()) ? List.of() : owed.sentences();
                session.announce(new Announce(callSid, owed.announcementId(), sentences, false, owed.beep()), nowMs);
            }
            Line latest = state.line(callSid)
                    .filter(line -> line.version() > call.line.version())
                    .orElse(call.line);
            early.handTo(callSid, session, nowMs);
            follower.follow(call, latest, nowMs);
        });
        return session;
    }

    public Optional<CallSession> session(String callSid) {
        return calls.session(callSid);
    }

    public List<Line> lines() {
        return calls.lines();
    }

    public void move(String callSid) {
        calls.ifConnected(callSid, call -> call.handle.move());
    }

    /** A webhook announces a new call. This is known well before the call's line is. */
    public void ringing() {
        long nowMs = CallThread.nowMs();
        thread.offer(() -> bursts.arrived(nowMs));
    }

    public void lineChanged(@Nullable Line before, Line line) {
        thread.execute(() -> follower.changed(before, line, CallThread.nowMs()));
    }

    public void mixerChanged() {
        thread.offer(() -> calls.forEach(call -> call.session.mixerChanged()));
    }

    public void lineRemoved(String callSid) {
        announcements.forget(callSid);
    }

    public void on(Message message) {
        dispatcher.on(message);
    }

    /** A batch of {@code audio.return}. */
    public void returned(List<AudioFrame> frames) {
        dispatcher.returned(frames);
    }

    /** A batch of {@code audio.heard}, for the calls that are joined to another. */
    public void overheard(List<AudioFrame> frames) {
        dispatcher.overheard(frames);
    }

    /** A batch of {@code audio.speech}. */
    public void synthesized(List<AudioFrame> frames) {
        dispatcher.synthesized(frames);
    }

    BurstDetector bursts() {
        return bursts;
    }

    void offer(Runnable task) {
        thread.offer(task);
    }

    void defer(Runnable task) {
        thread.defer(task);
    }

    void publish(Event event) {
        if (event instanceof CallEvent.Announced announced) {
            announcements.settle(announced.callSid(), announced.announcementId());
        }
        publisher.publish(event);
    }

    void heard(AudioFrame frame) {
        heard.add(frame);
    }

    void release(CallHandle handle, @Nullable CallEvent report) {
        thread.execute(() -> calls.ifConnected(handle.callSid(), call -> {
            if (call.handle == handle) {
                calls.remove(handle.callSid());
                boolean over = report instanceof CallEvent.CallEnded;
                call.session.close(over ? CallSession.Ending.OVER : CallSession.Ending.MOVED, CallThread.nowMs());
                if (report != null) {
                    publisher.publish(report);
                }
            }
        }));
    }
}
