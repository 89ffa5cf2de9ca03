package org.openlines.gateway.call;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Event;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.playout.Prompts;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Rush;
import org.openlines.service.observe.Requests;

/** The calls that this gateway holds, and the traffic between them and Kafka. Safe from any thread. */
public final class Switchboard {
    /** Ends a call at its carrier, without blocking. */
    public interface HangUps {
        void hangUp(Line line);
    }

    /** What {@link #on} acts upon. */
    public static final Interest INTEREST = Interest.in(CallEvent.class, CallCommand.class, SpeechEvent.class);

    private static final Duration TICK = Duration.ofMillis(10);
    private static final int MANY_FRAMES = 24;

    private static final class Held {
        final Seat seat;
        final Session session;
        volatile Line line;
        boolean callerGone;

        Held(Seat seat, Session session, Line line) {
            this.seat = seat;
            this.session = session;
            this.line = line;
        }
    }

    private final CallThread thread;
    private final Publisher publisher;
    private final AudioSink heardSink;
    private final StateView state;
    private final Announcements announcements;
    private final Prompts prompts;
    private final HangUps hangUps;
    private final InstantSource clock;
    private final Map<String, Held> calls = new ConcurrentHashMap<>();

    // Confined to the call thread.
    private final Feeds feeds;
    private final EarlySpeech early = new EarlySpeech();
    private final Rush rush = new Rush();
    private List<AudioFrame> heard = new ArrayList<>();
    private long heardSentMs = CallThread.nowMs();
    private @Nullable Future<?> ticker;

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
        this.heardSink = heardSink;
        this.state = state;
        this.announcements = announcements;
        this.prompts = prompts;
        this.hangUps = hangUps;
        this.clock = InstantSource.system();
        this.feeds = new Feeds(
                state,
                callSid -> session(callSid).orElse(null),
                () -> calls.values().stream().map(held -> held.session).toList());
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
            Held earlier = calls.put(callSid, held);
            if (earlier != null) {
                earlier.session.close(Session.Ending.MOVED, nowMs);
            }
            if (ticker == null) {
                ticker = thread.every(TICK, this::tick);
            }
            for (Announce owed : announcements.owed(callSid, connected.greeting())) {
                List<String> sentences = said.contains(owed.announcementId()) ? List.of() : owed.sentences();
                session.announce(new Announce(callSid, owed.announcementId(), sentences, false, owed.beep()), nowMs);
            }
            Line latest = state.line(callSid)
                    .filter(line -> line.version() > held.line.version())
                    .orElse(held.line);
            early.handTo(callSid, session, nowMs);
            follow(held, latest, nowMs);
        });
        return session;
    }

    public Optional<Session> session(String callSid) {
        return Optional.ofNullable(calls.get(callSid)).map(held -> held.session);
    }

    public List<Line> lines() {
        return calls.values().stream().map(held -> held.line).toList();
    }

    public void move(String callSid) {
        Held held = calls.get(callSid);
        if (held != null) {
            held.seat.move();
        }
    }

    /** A webhook announces a new call. This is known well before the call's line is. */
    public void ringing() {
        long nowMs = CallThread.nowMs();
        thread.offer(() -> rush.arrived(nowMs));
    }

    public void lineChanged(@Nullable Line before, Line line) {
        thread.execute(() -> {
            Held held = calls.get(line.callSid());
            if (held != null && line.version() > held.line.version()) {
                follow(held, line, CallThread.nowMs());
            } else if (held == null && before != null && isRingingOut(before) && isOver(line)) {
                hangUps.hangUp(line);
            } else if (held == null && before != null && !before.connected() && line.connected()) {
                early.expect(line.callSid(), CallThread.nowMs());
            }
        });
    }

    public void mixerChanged() {
        thread.offer(() -> calls.values().forEach(held -> held.session.mixerChanged()));
    }

    public void lineRemoved(String callSid) {
        announcements.forget(callSid);
    }

    public void on(Message message) {
        if (message instanceof CallEvent.Announced announced) {
            announcements.settle(announced.callSid(), announced.announcementId());
        } else if (message instanceof Announce announce) {
            thread.execute(() -> {
                if (announcements.add(announce)) {
                    ifHeld(announce.callSid(), held -> held.session.announce(announce, CallThread.nowMs()));
                }
            });
        } else if (message instanceof CallCommand.PressKeys keys) {
            thread.execute(() -> ifHeld(keys.callSid(), held -> held.session.press(keys.digits())));
        } else if (message instanceof SpeechEvent speech) {
            thread.execute(() -> speak(speech.leg(), session -> session.speech(speech, CallThread.nowMs())));
        } else if (message instanceof CallEvent.CallEnded ended) {
            thread.execute(() -> ifHeld(ended.callSid(), held -> held.callerGone = true));
        }
    }

    /** A batch of {@code audio.return}. */
    public void returned(List<AudioFrame> frames) {
        if (!calls.isEmpty()) {
            deliver(frames, feeds::returned);
        }
    }

    /** A batch of {@code audio.heard}, for the calls that are joined to another. */
    public void overheard(List<AudioFrame> frames) {
        deliver(frames, feeds::overheard);
    }

    /** A batch of {@code audio.speech}. */
    public void synthesized(List<AudioFrame> frames) {
        deliver(
                frames,
                (frame, nowMs) -> speak(frame.leg(), session -> {
                    if (session instanceof Leg leg) {
                        leg.speak(frame, CallThread.nowMs());
                    }
                }));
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
        thread.execute(() -> ifHeld(seat.callSid(), held -> {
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

    private void follow(Held held, Line line, long nowMs) {
        held.line = line;
        if (line.state() != LineState.ENDED) {
            held.session.follow(line, nowMs);
            return;
        }
        calls.remove(line.callSid());
        if (isOver(line) && !held.callerGone) {
            hangUps.hangUp(line);
        }
        held.session.close(isOver(line) ? Session.Ending.OVER : Session.Ending.MOVED, nowMs);
    }

    private void tick() {
        long nowMs = CallThread.nowMs();
        for (Held held : calls.values()) {
            CallThread.guarded(() -> held.session.tick(nowMs)).run();
        }
        // Off air nobody hears these, so one record can hold a frame of every call, or two where there are many.
        int gatherMs = AudioFrame.MILLIS * (heard.size() < MANY_FRAMES ? 1 : 2);
        boolean canWait = nowMs - heardSentMs < gatherMs - TICK.toMillis() / 2
                && heard.stream().allMatch(frame -> frame.has(AudioFrame.TRANSCRIBED) || frame.has(AudioFrame.PLAYED));
        if (!heard.isEmpty() && !canWait) {
            heardSentMs = nowMs;
            heardSink.send(heard);
            heard = new ArrayList<>();
        }
        if (calls.isEmpty() && ticker != null) {
            ticker.cancel(false);
            ticker = null;
        }
    }

    private void deliver(List<AudioFrame> frames, ObjLongConsumer<AudioFrame> each) {
        thread.offer(() -> {
            long nowMs = CallThread.nowMs();
            for (AudioFrame frame : frames) {
                CallThread.guarded(() -> each.accept(frame, nowMs)).run();
            }
        });
    }

    private void speak(String leg, Consumer<Session> delivery) {
        session(leg).ifPresentOrElse(delivery, () -> early.keep(leg, delivery, CallThread.nowMs()));
    }

    private void ifHeld(String callSid, Consumer<Held> action) {
        Held held = calls.get(callSid);
        if (held != null) {
            action.accept(held);
        }
    }

    private static boolean isRingingOut(Line line) {
        return line.direction() == Line.Direction.OUTBOUND && line.state() == LineState.RINGING;
    }

    /** A line that merely lost its stream may have been redirected, and is alive at the carrier. */
    private static boolean isOver(Line line) {
        return line.state() == LineState.ENDED && !Line.STREAM_LOST.equals(line.endReason());
    }
}
