package org.openlines.router.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;
import org.openlines.router.mixer.MixerClock;
import org.openlines.router.routing.ChannelMap;
import org.openlines.router.routing.MixPlanner;
import org.openlines.service.Problem;
import org.openlines.settings.StoredSetting;

/** The sound devices in use, and what each channel carries. */
public final class SoundDevices implements AutoCloseable {
    private static final long BROWSER_FIRST_NANOS = 500_000_000;
    private static final float[] SILENCE = new float[Frames.SAMPLES];

    /**
     * What was chosen in the console. It holds until the environment's choice changes.
     *
     * @param over the environment's choice when this was saved, which it overrides
     */
    public record Saved(
            @Nullable DeviceChoice over,
            @Nullable DeviceChoice choice,
            @Nullable ChannelMap map) {
        public static final Saved NOTHING = new Saved(null, null, null);
    }

    public record Hardware(SoundSystem system, MixerClock pace, DeviceChoice fromEnvironment) {}

    private final Hardware hardware;
    private final StoredSetting<Saved> saved;
    private final MixPlanner planner;
    private final Publisher publisher;
    private final Alerts alerts;
    private final AtomicInteger toneFrame = new AtomicInteger(TestTone.FRAMES);
    private volatile @Nullable MultichannelOutput output;
    private volatile @Nullable HeadphoneOutput headphones;
    private volatile ChannelMap map = ChannelMap.usual(MixPlan.CHANNELS);
    private volatile long browserNanos = System.nanoTime() - BROWSER_FIRST_NANOS;
    private volatile int toneChannel;
    private @Nullable MicrophoneInput microphone;
    private RouterState.@Nullable Channels shown;

    public SoundDevices(
            Hardware hardware, StoredSetting<Saved> saved, MixPlanner planner, Publisher publisher, Alerts alerts) {
        this.hardware = hardware;
        this.saved = saved;
        this.planner = planner;
        this.publisher = publisher;
        this.alerts = alerts;
    }

    public synchronized void start() {
        DeviceChoice choice = choice();
        SoundSystem system = hardware.system();
        output = choice.device() == null
                ? null
                : new MultichannelOutput(system, choice.device(), choice.wantedChannels(), hardware.pace());
        microphone = choice.mic() == null ? null : new MicrophoneInput(system, choice.mic(), this::hearMicrophone);
        headphones = choice.headphones() == null ? null : new HeadphoneOutput(system, choice.headphones());
        attachments().forEach(DeviceConnection::start);
        refresh();
    }

    public List<SoundSystem.Device> available() {
        return hardware.system().devices();
    }

    public DeviceChoice choice() {
        Saved now = saved.get();
        return now.choice() != null && hardware.fromEnvironment().equals(now.over())
                ? now.choice()
                : hardware.fromEnvironment();
    }

    public synchronized void choose(DeviceChoice choice) {
        choice.fault(available()).ifPresent(fault -> {
            throw Problem.badRequest(fault);
        });
        if (!choice.equals(choice())) {
            saved.set(new Saved(hardware.fromEnvironment(), choice, saved.get().map()));
            close();
            start();
        }
    }

    /** @param next absent for the usual map */
    public synchronized void remap(@Nullable ChannelMap next) {
        if (next != null) {
            next.check(channels());
        }
        saved.set(new Saved(saved.get().over(), saved.get().choice(), next));
        refresh();
    }

    public ChannelMap map() {
        return map;
    }

    public int channels() {
        MultichannelOutput device = output;
        return device == null ? choice().wantedChannels() : device.channels();
    }

    public boolean isPresent() {
        MultichannelOutput device = output;
        return device != null && device.isOpen();
    }

    public void playTone(int channel) {
        if (!isPresent()) {
            throw Problem.conflict("No sound device is in use.");
        }
        if (channel < 1 || channel > channels()) {
            throw Problem.badRequest("The device has channels 1 to " + channels() + ".");
        }
        toneChannel = channel;
        toneFrame.set(0);
    }

    /** While the host speaks through the browser, the device's microphone is ignored. */
    public void noteBrowserHost() {
        browserNanos = System.nanoTime();
    }

    /** @param left with {@code right}, the delayed programme */
    public void play(MixedFrame tick, float[] left, float[] right) {
        float[] hostHears = hostReturn(tick);
        HeadphoneOutput phones = headphones;
        if (phones != null) {
            phones.offer(hostHears);
        }
        MultichannelOutput device = output;
        if (device == null) {
            return;
        }
        float[][] frame = new float[MixPlan.CHANNELS][];
        Arrays.setAll(
                frame,
                index -> tick.sounding[MixPlan.channel(index + 1)]
                        ? tick.outputs[MixPlan.channel(index + 1)].clone()
                        : SILENCE);
        ChannelMap now = map;
        if (!now.programme().isEmpty()) {
            frame[now.programme().get(0) - 1] = left.clone();
            frame[now.programme().get(1) - 1] = right.clone();
        }
        if (now.headphones() != null) {
            frame[now.headphones() - 1] = hostHears.clone();
        }
        if (toneFrame.get() < TestTone.FRAMES) {
            frame[toneChannel - 1] = TestTone.frame(toneFrame.getAndIncrement());
        }
        device.offer(frame);
    }

    /** A few times a second: follows devices that come and go. */
    public synchronized void refresh() {
        warn(
                "sound-device",
                output,
                "The sound device",
                "The show goes on without it, and takes it up again when it is back.");
        warn("host-mic", microphone, "The microphone", "Plug it in, or use the browser's.");
        warn("host-headphones", headphones, "The headphone output", "Plug it in, or listen in the browser.");
        if (!isPresent()) {
            hardware.pace().runFree();
        }
        int count = channels();
        ChannelMap chosen = saved.get().map();
        ChannelMap next = chosen != null && chosen.fits(count) ? chosen : ChannelMap.usual(count);
        RouterState.Channels now = new RouterState.Channels(choice().device(), isPresent(), count, next.callers());
        if (!now.equals(shown) || !next.equals(map)) {
            shown = now;
            map = next;
            planner.useChannels(next, output != null);
            publisher.publish(now);
            publisher.publish(new StudioEvent.Changed("/api/device"));
        }
        warnIfNarrow(count);
    }

    @Override
    public synchronized void close() {
        attachments().forEach(DeviceConnection::close);
    }

    private List<DeviceConnection> attachments() {
        List<DeviceConnection> all = new ArrayList<>();
        Optional.ofNullable(output).ifPresent(all::add);
        Optional.ofNullable(microphone).ifPresent(all::add);
        Optional.ofNullable(headphones).ifPresent(all::add);
        return all;
    }

    private void hearMicrophone(AudioFrame frame) {
        if (System.nanoTime() - browserNanos >= BROWSER_FIRST_NANOS) {
            planner.hear(frame);
        }
    }

    private static float[] hostReturn(MixedFrame tick) {
        for (int index = 0; index < MixPlan.SEATS; index++) {
            MixPlan.Seat seat = tick.seats[index];
            if (seat != null && seat.strip().leg().equals(Legs.HOST)) {
                return tick.outputs[index];
            }
        }
        return tick.left;
    }

    private void warn(String id, @Nullable DeviceConnection attachment, String what, String mend) {
        Optional.ofNullable(attachment)
                .flatMap(DeviceConnection::trouble)
                .ifPresentOrElse(
                        trouble -> alerts.raise(id, Severity.ERROR, what + " " + trouble + " " + mend),
                        () -> alerts.clear(id));
    }

    private void warnIfNarrow(int count) {
        if (count >= choice().wantedChannels()) {
            alerts.clear("narrow-device");
        } else if (count <= 2) {
            alerts.raise(
                    "narrow-device",
                    Severity.WARNING,
                    "The sound device is stereo, as all are to Java on Windows. It carries the programme, not a channel for each party.");
        } else {
            alerts.raise(
                    "narrow-device",
                    Severity.WARNING,
                    "The sound device has %d channels, not %d, and the channel map is made to fit."
                            .formatted(count, choice().wantedChannels()));
        }
    }
}
