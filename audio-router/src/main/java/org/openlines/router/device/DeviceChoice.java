package org.openlines.router.device;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.router.config.RouterConfig;
import org.openlines.router.device.SoundSystem.Device;

/**
 * Which devices to use. Part of a name is enough.
 *
 * @param channels absent for as many as suit the device
 * @param mic for a host who does not use the browser, like {@code headphones}
 */
public record DeviceChoice(
        @Nullable String device,
        @Nullable Integer channels,
        @Nullable String mic,
        @Nullable String headphones) {
    public static final int MIN_CHANNELS = 2;

    private static final int USUAL_CHANNELS = 8;

    /** Room for twelve callers. */
    private static final int CHANNELS_WITHOUT_DEVICE = 16;

    public static DeviceChoice from(RouterConfig config) {
        return new DeviceChoice(
                config.device().orElse(null),
                config.channels().isPresent() ? config.channels().getAsInt() : null,
                config.hostMic().orElse(null),
                config.hostHeadphones().orElse(null));
    }

    public int wantedChannels() {
        return channels != null ? channels : device == null ? CHANNELS_WITHOUT_DEVICE : USUAL_CHANNELS;
    }

    /** Why it cannot be used with these devices, naming those that there are. */
    public Optional<String> fault(List<Device> devices) {
        return missing("output", device, devices, Device::outputs)
                .or(() -> missing("microphone", mic, devices, Device::inputs))
                .or(() -> missing("output for headphones", headphones, devices, Device::outputs));
    }

    /** An exact name comes before one that only holds the text. */
    static Optional<Device> find(String wanted, List<Device> devices, ToIntFunction<Device> width) {
        String part = wanted.toLowerCase(Locale.ROOT);
        List<Device> usable =
                devices.stream().filter(device -> width.applyAsInt(device) > 0).toList();
        return usable.stream()
                .filter(device -> device.name().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> usable.stream()
                        .filter(device -> device.name().toLowerCase(Locale.ROOT).contains(part))
                        .findFirst());
    }

    /** The width at which to open a device, to use {@code wanted} of the {@code most} channels that it has. */
    static int width(Device device, int most, int wanted) {
        return device.fullWidth() && wanted > 2 ? most : Math.min(most, wanted);
    }

    private static Optional<String> missing(
            String use, @Nullable String wanted, List<Device> devices, ToIntFunction<Device> width) {
        if (wanted == null || find(wanted, devices, width).isPresent()) {
            return Optional.empty();
        }
        String names = devices.stream()
                .filter(device -> width.applyAsInt(device) > 0)
                .map(device -> "\"" + device.name() + "\"")
                .collect(Collectors.joining(", "));
        return Optional.of("There is no sound device \"%s\" to use as the %s. %s"
                .formatted(
                        wanted, use, names.isEmpty() ? "This computer has none." : "This computer has " + names + "."));
    }
}
