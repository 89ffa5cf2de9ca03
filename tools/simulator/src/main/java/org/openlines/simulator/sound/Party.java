package org.openlines.simulator.sound;

import java.time.Duration;
import java.util.function.Consumer;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Wait;

/** Somebody on a line, who speaks and listens in real time. The public methods are for any thread. */
public abstract class Party {
    private final int rate;
    private static final double HUM_FADE_SECONDS = 0.005;

    private final Playout mouth = new Playout();
    private final Playout ear = new Playout();
    private final Tape tape;
    private volatile double humHz;
    private volatile Consumer<short[]> onSent = frame -> {};
    private volatile Consumer<short[]> onReceived = samples -> {};
    private double phase;
    private double soundingHz;
    private double humGain;
    private long timer = -1;
    private long began;
    private long ticks;
    private long framesPlayed;

    protected Party(int rate) {
        this.rate = rate;
        this.tape = new Tape(rate);
    }

    public final int rate() {
        return rate;
    }

    /** Says this after whatever is still being said, and returns at once. */
    public final void say(Sound sound) {
        mouth.add(sound.at(rate).samples());
    }

    /** Says this, and returns when its last frame has been sent. */
    public final void sayAndWait(Sound sound) {
        say(sound);
        Duration left = Duration.ofMillis(mouth.queued() * 1000 / rate);
        Wait.until(() -> this + " to finish speaking", left.plus(Wait.USUAL), () -> !speaking());
    }

    public final boolean speaking() {
        return mouth.queued() > 0;
    }

    /** Sends a steady tone whenever nothing is being said. */
    public final void hum(double hz) {
        humHz = hz;
    }

    /** Stops speech and hum. */
    public final void silence() {
        humHz = 0;
        mouth.clear();
    }

    /** What was played into this party's ear. */
    public final Tape heard() {
        return tape;
    }

    /** How much audio has arrived and is not played yet: delay that the sender has caused. */
    public final Duration backlog() {
        return Duration.ofMillis(ear.queued() * 1000 / rate);
    }

    /** Called on the loop as each frame leaves. */
    public final void onSent(Consumer<short[]> listener) {
        onSent = listener;
    }

    /** Called on the loop as audio arrives at the socket, before it waits to be played. */
    public final void onReceived(Consumer<short[]> listener) {
        onReceived = listener;
    }

    /** Called on the loop every 20 ms. */
    protected abstract void send(short[] frame, boolean silent);

    protected final void receive(short[] samples) {
        onReceived.accept(samples);
        ear.add(samples);
    }

    protected final Playout ear() {
        return ear;
    }

    protected final void startClock() {
        if (timer < 0) {
            timer = Loop.VERTX.setPeriodic(Tape.FRAME.toMillis(), ignored -> tick());
            began = System.nanoTime();
        }
    }

    protected final void stopClock() {
        Loop.VERTX.cancelTimer(timer);
        mouth.clear();
    }

    private void tick() {
        ticks++;
        // When this thread was held up, what arrived meanwhile is still unread: the gap would be ours, not the
        // sender's.
        boolean late = System.nanoTime() - began > (ticks + 1) * Tape.FRAME.toNanos();
        while (framesPlayed < ticks && (!late || ear.queued() >= rate / 50)) {
            short[] heard = new short[rate / 50];
            ear.take(heard);
            tape.append(heard);
            framesPlayed++;
        }

        short[] frame = new short[rate / 50];
        int spoken = mouth.take(frame);
        double hz = humHz;
        boolean humming = hz > 0 || humGain > 0;
        // A tone that starts or stops at once clicks, and a click has some sound at every pitch.
        double gainStep = 1 / (HUM_FADE_SECONDS * rate);
        for (int i = spoken; humming && i < frame.length; i++) {
            soundingHz = humGain == 0 ? hz : soundingHz;
            humGain = hz > 0 && hz == soundingHz ? Math.min(1, humGain + gainStep) : Math.max(0, humGain - gainStep);
            frame[i] = (short) Math.round(Sound.sine(phase) * (1 - Math.cos(Math.PI * humGain)) / 2);
            phase = (phase + 2 * Math.PI * soundingHz / rate) % (2 * Math.PI);
        }
        onSent.accept(frame);
        send(frame, spoken == 0 && !humming);
    }
}
