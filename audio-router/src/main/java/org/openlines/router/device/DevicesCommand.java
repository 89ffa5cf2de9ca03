package org.openlines.router.device;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import org.openlines.contracts.Settings;
import org.openlines.router.config.RouterConfig;
import org.openlines.router.device.SoundSystem.Device;
import org.openlines.router.device.SoundSystem.Port;
import org.openlines.router.mixer.Frames;
import org.openlines.service.config.SettingMappings;

/** {@code ./openlines devices [--tone]}, and {@code --check} for the launcher. It starts none of the service. */
public record DevicesCommand(SoundSystem system, PrintStream out, PrintStream err) {
    private static final int BUFFER_FRAMES = 10;

    public static void main(String[] args) {
        System.exit(new DevicesCommand(new JavaSound(), System.out, System.err)
                .run(List.of(args), Settings.fromEnvironment()));
    }

    /** Returns the exit status. */
    int run(List<String> args, Settings settings) {
        List<Device> devices = system.devices();
        try {
            if (args.isEmpty()) {
                list(devices);
                return 0;
            }
            if (!args.equals(List.of("--tone")) && !args.equals(List.of("--check"))) {
                throw new Settings.Invalid("The only option of devices is --tone.");
            }
            DeviceChoice choice = DeviceChoice.from(SettingMappings.of(RouterConfig.class, settings));
            choice.fault(devices).ifPresent(fault -> {
                throw new Settings.Invalid(
                        fault
                                + " Correct OPENLINES_AUDIO_DEVICE, OPENLINES_HOST_MIC or OPENLINES_HOST_HEADPHONES, or unset it to use the browser.");
            });
            if (args.contains("--tone")) {
                playEachChannel(choice, devices);
            }
            return 0;
        } catch (Settings.Invalid e) {
            err.println(e.getMessage());
        } catch (IOException e) {
            err.println("The sound device cannot be used: " + e.getMessage());
        }
        return 1;
    }

    private void list(List<Device> devices) {
        if (devices.isEmpty()) {
            out.println("This computer has no sound device. The show runs in the browser.");
            return;
        }
        out.println("Outputs  Inputs  Name");
        devices.forEach(device -> out.printf("%7d  %6d  %s%n", device.outputs(), device.inputs(), device.name()));
        out.println("\nTo use one, set OPENLINES_AUDIO_DEVICE to part of its name.");
    }

    private void playEachChannel(DeviceChoice choice, List<Device> devices) throws IOException {
        Device device = Optional.ofNullable(choice.device())
                .flatMap(name -> DeviceChoice.find(name, devices, Device::outputs))
                .orElseThrow(() ->
                        new Settings.Invalid("Set OPENLINES_AUDIO_DEVICE to the device that is to play the tones."));
        int width = DeviceChoice.width(device, device.outputs(), choice.wantedChannels());
        byte[] buffer = new byte[2 * width * Frames.SAMPLES];
        try (Port port = system.openOutput(device.name(), width, BUFFER_FRAMES)) {
            for (int channel = 1; channel <= Math.min(width, choice.wantedChannels()); channel++) {
                out.println("Channel " + channel + " of " + device.name());
                float[][] frame = new float[channel][Frames.SAMPLES];
                // Silence follows each tone, which also flushes the last tone from the device's buffer.
                for (int index = 0; index < TestTone.FRAMES + 2 * BUFFER_FRAMES; index++) {
                    frame[channel - 1] = index < TestTone.FRAMES ? TestTone.frame(index) : new float[Frames.SAMPLES];
                    ChannelInterleaver.write(frame, width, buffer);
                    if (!port.transfer(buffer)) {
                        throw new IOException("it stopped working");
                    }
                }
            }
        }
    }
}
