package org.openlines.router.device;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.audio.Pcm;
import org.openlines.audio.Samples;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.router.Tones;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.mixer.MixedFrame;
import org.openlines.router.mixer.MixerClock;
import org.openlines.router.routing.Faders;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.PersonaPlayers;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;

class SoundDevicesTest {
    /** One device that can be pulled out. */
    private static final class Hardware implements SoundSystem {
        volatile List<Device> devices;
        volatile int openedWidth;
        volatile byte[] last = new byte[0];

        Hardware(Device device) {
            devices = List.of(device);
        }

        @Override
        public List<Device> devices() {
            return devices;
        }

        @Override
        public Port openOutput(String name, int channels, int bufferFrames) {
            openedWidth = channels;
            return new Port() {
                @Override
                public boolean transfer(byte[] buffer) {
                    last = buffer.clone();
                    return !devices.isEmpty();
                }

                @Override
                public int queuedBytes() {
                    return 1;
                }

                @Override
                public void close() {}
            };
        }

        @Override
        public Port openInput(String name, int channels, int bufferFrames) throws IOException {
            throw new IOException("it has no input");
        }
    }

    private static final SoundSystem.Device MAC = new SoundSystem.Device("Loopback Audio", "", 18, 0, true);

    private final FakePublisher bus = new FakePublisher();
    private final MixedFrame tick = new MixedFrame();
    private final float[] programme = Tones.frame(1_000, 0, Frames.RATE);
    private SoundDevices devices;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        Optional.ofNullable(devices).ifPresent(SoundDevices::close);
    }

    @Test
    void anUnpluggedDeviceIsTakenUpAgain() {
        Hardware hardware = open(MAC);
        playUntil(devices::isPresent);

        hardware.devices = List.of();
        playUntil(() -> bus.alert("sound-device").contains("The show goes on"));
        assertThat(bus.state.get("channels", RouterState.Channels.class))
                .get()
                .matches(channels -> channels.callerChannels().size() == 4);

        hardware.devices = List.of(MAC);
        playUntil(() -> devices.isPresent() && bus.alert("sound-device").isEmpty());
    }

    @Test
    void aMacsDeviceIsOpenedAtItsFullWidth() {
        Hardware hardware = open(MAC);
        Arrays.fill(tick.outputs[MixPlan.channel(3)], 0.5f);
        tick.sounding[MixPlan.channel(3)] = true;

        playUntil(() -> hardware.last.length > 0);

        short[] expected = new short[18];
        expected[2] = 16_384;
        assertThat(hardware.openedWidth).isEqualTo(18);
        assertThat(Arrays.copyOfRange(Pcm.fromBytes(hardware.last), 18, 36)).isEqualTo(expected);
    }

    @Test
    void aStereoDeviceCarriesTheProgrammeAndSaysSo() {
        Hardware hardware = open(new SoundSystem.Device("Loopback Speakers", "", 2, 0, false));

        playUntil(() -> hardware.last.length > 0 && Samples.peak(Pcm.toFloats(Pcm.fromBytes(hardware.last))) > 0.1);

        assertThat(bus.alert("narrow-device")).contains("stereo", "Windows");
    }

    @Test
    void theCommandNamesTheRealDevices() {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
        DevicesCommand command = new DevicesCommand(new Hardware(MAC), out, out);

        assertThat(command.run(List.of("--check"), new Settings(Map.of("OPENLINES_AUDIO_DEVICE", " loopBACK "))))
                .isZero();
        assertThat(printed.size()).isZero();
        assertThat(command.run(List.of("--check"), new Settings(Map.of("OPENLINES_AUDIO_DEVICE", "Scarlett"))))
                .isOne();
        assertThat(command.run(List.of("--check"), new Settings(Map.of("OPENLINES_AUDIO_CHANNELS", "33"))))
                .isOne();
        assertThat(command.run(
                        List.of("--tone"),
                        new Settings(Map.of("OPENLINES_AUDIO_DEVICE", "loop", "OPENLINES_AUDIO_CHANNELS", "3"))))
                .isZero();
        assertThat(printed.toString(StandardCharsets.UTF_8))
                .contains("\"Scarlett\"", "has \"Loopback Audio\"", "from 2 to 32", "Channel 3 of")
                .doesNotContain("Channel 4");
    }

    private Hardware open(SoundSystem.Device device) {
        Hardware hardware = new Hardware(device);
        InstantSource clock = InstantSource.system();
        MixPlanner planner = new MixPlanner(
                bus.state,
                bus,
                new PersonaPlayers(bus, clock),
                BestEffortJsonFile.setting(folder.resolve("m"), Faders.class, Faders.USUAL),
                plan -> {},
                new MixPlanner.Clocks(clock, System::nanoTime));
        devices = new SoundDevices(
                new SoundDevices.Hardware(hardware, new MixerClock(), new DeviceChoice("loopback", 8, null, null)),
                BestEffortJsonFile.setting(folder.resolve("d"), SoundDevices.Saved.class, SoundDevices.Saved.NOTHING),
                planner,
                bus,
                new Alerts(bus, bus.state));
        devices.start();
        return hardware;
    }

    private void playUntil(Callable<Boolean> condition) {
        await().pollInterval(ofMillis(10)).until(() -> {
            devices.refresh();
            devices.play(tick, programme, programme);
            return condition.call();
        });
    }
}
