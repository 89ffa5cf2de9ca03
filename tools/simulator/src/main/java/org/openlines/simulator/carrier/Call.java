package org.openlines.simulator.carrier;

import io.vertx.core.Future;
import io.vertx.core.http.WebSocket;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Wait;
import org.openlines.simulator.sound.Party;
import org.openlines.simulator.sound.Playout;
import org.openlines.simulator.sound.Sound;

/** One phone call, as the person at the far end has it. The public methods are for any thread but the loop. */
public final class Call extends Party {
    private static final Set<String> LIVE = Set.of("queued", "initiated", "ringing", "in-progress");
    private static final Duration RING_TIME = Duration.ofMillis(200);
    private static final Duration KEY_TIME = Duration.ofMillis(100);

    private final Carrier carrier;
    private final String sid;
    private final String controlId;
    private final String from;
    private final String to;
    private final String direction;
    private final Set<Quirk> quirks;
    private final Script script;
    private final Callbacks callbacks;
    private final Reader reader = new Reader();
    private final List<Webhook> webhooks = new CopyOnWriteArrayList<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final List<String> keys = new CopyOnWriteArrayList<>();
    private final List<WebSocket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicInteger clears = new AtomicInteger();
    private volatile String status = "queued";
    private volatile boolean connected;
    private volatile boolean callerLeft;
    private volatile Runnable onCleared = () -> {};
    private Runnable whenAnswered = () -> {};
    private Runnable whenEnded = () -> {};

    Call(Carrier carrier, String from, String to, String direction, Set<Quirk> quirks) {
        super(carrier.account().dialect().rate());
        this.carrier = carrier;
        this.sid = carrier.account().dialect().newId("CA");
        this.controlId = carrier.account().dialect().newId("CA");
        this.from = from;
        this.to = to;
        this.direction = direction;
        this.quirks = quirks;
        this.script = new Script(this);
        this.callbacks = new Callbacks(this);
    }

    public String sid() {
        return sid;
    }

    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    /** The carrier's {@code CallStatus}. */
    public String status() {
        return status;
    }

    /** Whether a media stream or relay socket is open. */
    public boolean connected() {
        return connected;
    }

    public boolean ended() {
        return !LIVE.contains(status);
    }

    /** Whether it ended without the caller having hung up. */
    public boolean endedByStudio() {
        return ended() && !callerLeft;
    }

    /** The answers to the carrier's requests, in order. */
    public List<Webhook> webhooks() {
        return List.copyOf(webhooks);
    }

    /** The words that the carrier itself has read out so far, for {@code <Say>} and ConversationRelay. */
    public String told() {
        return reader.heard();
    }

    /** The keys that the studio pressed by message or TwiML; tones in the audio are not counted. */
    public String keysReceived() {
        return String.join("", keys);
    }

    /** How often the gateway has sent {@code clear}. */
    public int clears() {
        return clears.get();
    }

    /** Called on the loop as {@code clear} arrives at the socket. */
    public void onCleared(Runnable listener) {
        onCleared = listener;
    }

    /** How many sockets the call has had. */
    public int streams() {
        return sockets.size();
    }

    public Call awaitConnected() {
        Wait.until(() -> "a stream on " + this, Wait.USUAL, () -> connected || ended());
        if (ended()) {
            throw new IllegalStateException("The call ended without a stream: " + this);
        }
        return this;
    }

    public Call awaitEnded() {
        Wait.until(() -> "the end of " + this, Wait.USUAL, this::ended);
        return this;
    }

    /** Waits until {@link #told()} holds these words. */
    public Call awaitTold(String words) {
        Wait.until(
                () -> "\"" + words + "\" in \"" + told() + "\" on " + this, Wait.USUAL, () -> told().contains(words));
        return this;
    }

    /** Presses the keys one after another. */
    public void press(String digits) {
        for (int i = 0; i < digits.length(); i++) {
            char digit = digits.charAt(i);
            Loop.run(() -> script.activity().key(digit));
            Wait.sleep(KEY_TIME);
        }
    }

    /** Speaks to the carrier's own recognition, in {@code <Gather>} or ConversationRelay, cutting into its voice. */
    public void speak(String words) {
        Loop.run(() -> script.words(words));
    }

    /** Picks up a call from the studio that is still ringing. */
    public void answer() {
        Loop.run(this::pickUp);
    }

    public void hangUp() {
        hangUp(Leaving.NORMALLY);
    }

    public void hangUp(Leaving how) {
        Loop.await(() -> {
            if (!ended()) {
                callerLeft = true;
                end(answered() ? "completed" : "no-answer", how);
            }
            return Future.succeededFuture();
        });
    }

    /** The socket closes while the call lives, so the TwiML that follows it runs. */
    public void dropSocket() {
        Loop.await(() -> script.activity() instanceof SocketActivity
                ? sockets.get(sockets.size() - 1).close()
                : Future.succeededFuture());
    }

    /** Replaces the running TwiML as a REST update does, which sends {@code stop} while the call lives. */
    public void redirect(String twiml) {
        Loop.run(() -> {
            script.stop(Leaving.NORMALLY);
            script.run(twiml, carrier.url("voice"));
        });
    }

    /** Sends this text on the socket as it is. */
    public void sendRaw(String message) {
        Loop.await(() -> sockets.get(sockets.size() - 1).writeTextMessage(message));
    }

    /** Sends a status callback, whatever the call's real status. */
    public Webhook sendStatus(String callStatus) {
        return Loop.await(() -> callbacks.send(carrier.url("status"), callStatus));
    }

    /** Sends the first webhook again, and does not run the answer. */
    public Webhook repeatWebhook() {
        return Loop.await(() -> post(carrier.url("voice"), Map.of("CallStatus", "ringing")));
    }

    @Override
    public String toString() {
        return carrier + " call " + sid + " (" + status + ")" + (log.isEmpty() ? "" : " " + log);
    }

    @Override
    protected void send(short[] frame, boolean silent) {
        script.activity().audio(frame, silent);
    }

    void dialIn() {
        status = "ringing";
        reportTo(carrier.url("status"), "completed");
        URI voice = carrier.url("voice");
        Future<Webhook> first = post(voice, Map.of());
        script.fetch(
                voice,
                has(Quirk.WEBHOOK_TWICE)
                        ? Future.join(first, post(voice, Map.of())).transform(both -> first)
                        : first);
    }

    void ring(Duration timeout, Runnable answered) {
        whenAnswered = answered;
        callbacks.progress("initiated");
        status = "ringing";
        callbacks.progress("ringing");
        Loop.after(RING_TIME, () -> {
            switch (carrier.callee(to)) {
                case ANSWERS, MACHINE -> pickUp();
                case BUSY -> end("busy", Leaving.NORMALLY);
                case NO_ANSWER -> end("no-answer", Leaving.NORMALLY);
                case RINGS ->
                    Loop.after(timeout, () -> {
                        if (!answered()) {
                            end("no-answer", Leaving.NORMALLY);
                        }
                    });
            }
        });
    }

    private void pickUp() {
        if (status.equals("ringing")) {
            pickedUp();
            whenAnswered.run();
        }
    }

    void pickedUp() {
        if (status.equals("ringing")) {
            status = "in-progress";
            startClock();
            callbacks.progress("in-progress");
        }
    }

    boolean answered() {
        return status.equals("in-progress");
    }

    void end(String finalStatus, Leaving how) {
        if (ended()) {
            return;
        }
        script.stop(how);
        stopClock();
        status = finalStatus;
        if (how == Leaving.NORMALLY || how == Leaving.CALLBACK_ONLY) {
            callbacks.ended(finalStatus);
        }
        whenEnded.run();
    }

    /** Ends the call if it lives, and closes what a {@link Leaving} left open. */
    Future<?> dispose() {
        callerLeft |= !ended();
        end("completed", Leaving.NORMALLY);
        sockets.forEach(WebSocket::close);
        return callbacks.settled();
    }

    Future<Webhook> post(URI url, Map<String, String> fields) {
        Map<String, String> form = new LinkedHashMap<>(Map.of(
                "AccountSid",
                carrier.account().sid(),
                "CallSid",
                sid,
                "From",
                from,
                "To",
                to,
                "Direction",
                direction,
                "CallStatus",
                status,
                "ApiVersion",
                "2010-04-01",
                "FromCity",
                ""));
        // Real tokens hold escapes that must survive one decoding.
        form.put("CallToken", "%7B%22parentCallInfoToken%22%3A%22a+b%22%7D");
        form.putAll(fields);
        return carrier.tunnel().post(url, form, quirks).onSuccess(webhooks::add);
    }

    void reportTo(URI url, String events) {
        callbacks.subscribe(url, events);
    }

    void whenEnded(Runnable action) {
        whenEnded = action;
    }

    void play(short[] samples) {
        receive(samples);
    }

    void play(Sound sound) {
        receive(sound.at(rate()).samples());
    }

    Playout playout() {
        return ear();
    }

    void cleared() {
        clears.incrementAndGet();
        ear().clear();
        onCleared.run();
    }

    void keysReceived(String digits) {
        keys.add(digits);
    }

    void keepUntilClosed(WebSocket socket) {
        sockets.add(socket);
    }

    void attached(boolean open) {
        connected = open;
    }

    /** Something for the account's log that may be nobody's fault. */
    void note(String what) {
        if (!log.contains(what)) {
            log.add(what);
        }
    }

    /** Something that the gateway must never send. */
    void reject(String what) {
        note(what);
        carrier.reject(what);
    }

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    Set<Quirk> quirks() {
        return quirks;
    }

    Carrier carrier() {
        return carrier;
    }

    Script script() {
        return script;
    }

    Reader reader() {
        return reader;
    }

    String controlId() {
        return controlId;
    }

    String direction() {
        return direction;
    }
}
