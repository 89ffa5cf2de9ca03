package org.openlines.router;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Publisher;
import org.openlines.router.delay.Delay;
import org.openlines.router.device.Devices;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Tick;
import org.openlines.router.recording.Recorder;
import org.openlines.router.routing.Meters;
import org.openlines.router.routing.Personas;
import org.openlines.router.routing.Returns;
import org.openlines.router.stream.Streamer;

/** Where each cycle of the mixer goes, the conversation first. None of them blocks. */
@Singleton
public class Outputs implements Consumer<Tick> {
    private final Returns returns;
    private final Meters meters;
    private final Personas personas;
    private final Recorder recorder;
    private final Delay delay;
    private final Streamer streamer;
    private final Devices devices;
    private final float[] left = new float[Frames.SAMPLES];
    private final float[] right = new float[Frames.SAMPLES];

    Outputs(
            Publisher publisher,
            AudioBus audio,
            Personas personas,
            Recorder recorder,
            Delay delay,
            Streamer streamer,
            Devices devices) {
        this.returns = new Returns(audio.sink(Topic.AUDIO_RETURN), audio.sink(Topic.AUDIO_AIRED));
        this.meters = new Meters(publisher);
        this.personas = personas;
        this.recorder = recorder;
        this.delay = delay;
        this.streamer = streamer;
        this.devices = devices;
    }

    @Override
    public void accept(Tick tick) {
        returns.sendReturns(tick, Instant.now());
        returns.sendAired(tick);
        personas.report(Frames.time(tick.frame));
        AiredFrame aired = AiredFrame.of(tick);
        if (!tick.spare) {
            recorder.offer(aired);
        }
        delay.process(aired, left, right);
        devices.play(tick, left, right);
        streamer.offer(left, right);
        meters.read(tick, delay.secondsInHand());
    }

    /** Whether any of them needs frames although nobody is on air. Takes no lock. */
    boolean needFrames() {
        return devices.isPresent() || streamer.isOn() || !delay.isSettled();
    }

    void start(Chores chores) {
        recorder.start();
        streamer.start();
        devices.start();
        chores.often(devices::refresh);
        chores.often(delay::refresh);
        chores.every(Duration.ofSeconds(1), streamer::refresh);
    }

    void stop() {
        streamer.close();
        devices.close();
        recorder.close();
    }
}
