package org.openlines.router;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.function.Consumer;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Publisher;
import org.openlines.router.delay.ProfanityDelay;
import org.openlines.router.device.SoundDevices;
import org.openlines.router.icecast.IcecastStreamer;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixedFrame;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.router.routing.LevelMeters;
import org.openlines.router.routing.PersonaPlayers;
import org.openlines.router.routing.ReturnFeeds;

/**
 * Hands each mixed frame to every output, the returns first since they are the most sensitive to delay. None blocks.
 */
@Singleton
public class MixerOutputs implements Consumer<MixedFrame> {
    private final ReturnFeeds returns;
    private final LevelMeters meters;
    private final PersonaPlayers personas;
    private final ShowRecorder recorder;
    private final ProfanityDelay delay;
    private final IcecastStreamer streamer;
    private final SoundDevices devices;
    private final float[] left = new float[Frames.SAMPLES];
    private final float[] right = new float[Frames.SAMPLES];

    MixerOutputs(
            Publisher publisher,
            AudioBus audio,
            PersonaPlayers personas,
            ShowRecorder recorder,
            ProfanityDelay delay,
            IcecastStreamer streamer,
            SoundDevices devices) {
        this.returns = new ReturnFeeds(audio.sink(Topic.AUDIO_RETURN), audio.sink(Topic.AUDIO_AIRED));
        this.meters = new LevelMeters(publisher);
        this.personas = personas;
        this.recorder = recorder;
        this.delay = delay;
        this.streamer = streamer;
        this.devices = devices;
    }

    @Override
    public void accept(MixedFrame tick) {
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

    void start() {
        recorder.start();
        streamer.start();
        devices.start();
    }

    void stop() {
        streamer.close();
        devices.close();
        recorder.close();
    }
}
