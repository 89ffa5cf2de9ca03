package org.openlines.gateway.call;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Event;
import org.openlines.contracts.Line;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.call.HeldCalls.Held;
import org.openlines.gateway.playout.Prompts;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Rush;
import org.openlines.service.observe.Requests;

/** Seats and unseats calls, and is the way in to them for sockets, webhooks and Kafka. Safe from any thread. */
public final class Switchboard {
    /** Ends a call at its carrier, without blocking. */
    public interface HangUps {
        void hangUp(Line line);
    }

    /** What {@link #on} acts upon. */
    public static final Interest INTEREST = Interest.in(CallEvent.class, CallCommand.class, SpeechEvent.class);

    private final CallThread thread;
    private final Publisher publisher;
    private final StateView state;
    private final Announcements announcements;
    private final Prompts prompts;
    private final InstantSource clock = InstantSource.system();
    private final HeldCalls calls = new HeldCalls();
    private final CallDispatcher dispatcher;

    // Confined to the call thread.
    private final EarlySpeech early = new EarlySpeech();
    private final Rush rush = new Rush();
    private final HeardBatcher heard;
    private final CallTicker ticker;
    private final LineFollower follower;

    public Switchboard(
            CallThread thread,
            Publisher publisher,
            AudioSink heardSink,
            StateView state,
            Announcements announcements,
            Prompts prompts,
            HangUps hangUps) {
        this.thread = thread;
        this.publisher = publisher;
        this.state = state;
        this.announcements = announcements;
        this.prompts = prompts;
        this.heard = new HeardBatcher(heardSink, CallThread.nowMs());
        this.ticker = new CallTicker(thread, calls, heard);
        this.follower = new LineFollower(calls, early, hangUps);
        this.dispatcher = new CallDispatcher(thread, calls, announcements, early, new Feeds(state, calls));
    }

    /** @param said the announcements that the carrier spoke before it opened this connection */
    public Leg attach(Calls.Connected connected, Connection connection, Set<String> said) {
        return seat(
                connected,
                said,
                seat -> new Leg(seat, connected.line(), connection, prompts, clock, CallThread.nowMs()));
    }

    /** Replaces any session that the call has here. */
    public <S extends Session> S seat(Calls.Connected connected, Set<String> said, Function<Seat, S> maker) {
        String callSid = connected.line().callSid();
        Requests.about(callSid);
        Seat seat = new Seat(this, callSid, connected.streamId());
        S session = maker.apply(seat);
        thread.execute(() -> {
            long nowMs = CallThread.nowMs();
            Held held = new Held(seat, session, connected.line());
            Held earlier = calls.put(held);
            if (earlier != null) {
                earlier.session.close(Session.Ending.MOVED, nowMs);
            }
            ticker.startIfStopped();
            for (Announce owed : announcements.owed(callSid, connected.greeting())) {
                List<String> sentences = said.contains(owed.announcementId()) ? List.of() : owed.sentences();
                session.announce(new Announce(callSid, owed.announcementId(), sentences, false, owed.beep()), nowMs);
            }
            Line latest = state.line(callSid)
                    .filter(line -> line.version() > held.line.version())
                    .orElse(held.line);
            early.handTo(callSid, session, nowMs);
            follower.follow(held, latest, nowMs);
        });
        return session;
    }

    public Optional<Session> session(String callSid) {
        return calls.session(callSid);
    }

    public List<Line> lines() {
        return calls.lines();
    }

    public void move(String callSid) {
        calls.ifHeld(callSid, held -> held.seat.move());
    }

    /** A webhook announces a new call. This is known well before the call's line is. */
    public void ringing() {
        long nowMs = CallThread.nowMs();
        thread.offer(() -> rush.arrived(nowMs));
    }

    public void lineChanged(@Nullable Line before, Line line) {
        thread.execute(() -> follower.changed(before, line, CallThread.nowMs()));
    }

    public void mixerChanged() {
        thread.offer(() -> calls.forEach(held -> held.session.mixerChanged()));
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

    Rush rush() {
        return rush;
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

    void vacate(Seat seat, @Nullable CallEvent news) {
        thread.execute(() -> calls.ifHeld(seat.callSid(), held -> {
            if (held.seat == seat) {
                calls.remove(seat.callSid());
                boolean over = news instanceof CallEvent.CallEnded;
                held.session.close(over ? Session.Ending.OVER : Session.Ending.MOVED, CallThread.nowMs());
                if (news != null) {
                    publisher.publish(news);
                }
            }
        }));
    }
}
