package org.openlines.router.device;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.router.mixer.MixPlan;
import org.openlines.router.routing.ChannelMap;
import org.openlines.service.Fields;

@Path("/api/device")
public class DeviceResource {
    private static final int MAX_NAME = 200;

    public record View(
            List<SoundSystem.Device> devices,
            @Nullable String device,
            int channels,
            boolean present,
            @Nullable String mic,
            @Nullable String headphones,
            ChannelMap map) {}

    private final SoundDevices devices;

    DeviceResource(SoundDevices devices) {
        this.devices = devices;
    }

    @GET
    public View view() {
        DeviceChoice choice = devices.choice();
        return new View(
                devices.available(),
                choice.device(),
                devices.channels(),
                devices.isPresent(),
                choice.mic(),
                choice.headphones(),
                devices.map());
    }

    @POST
    public View choose(@Nullable DeviceChoice body) {
        DeviceChoice change = Fields.body(body);
        DeviceChoice old = devices.choice();
        Fields fields = new Fields();
        fields.number("channels", change.channels(), 0, DeviceChoice.MIN_CHANNELS, MixPlan.CHANNELS);
        DeviceChoice next = new DeviceChoice(
                name(fields, "device", change.device(), old.device()),
                change.channels() == null ? old.channels() : change.channels(),
                name(fields, "mic", change.mic(), old.mic()),
                name(fields, "headphones", change.headphones(), old.headphones()));
        fields.check();
        devices.choose(next);
        return view();
    }

    @POST
    @Path("map")
    public View remap(@Nullable ChannelMap body) {
        devices.remap(Fields.body(body));
        return view();
    }

    @DELETE
    @Path("map")
    public View resetMap() {
        devices.remap(null);
        return view();
    }

    @POST
    @Path("tone/{channel}")
    public Map<String, Integer> tone(int channel) {
        devices.playTone(channel);
        return Map.of("channel", channel);
    }

    private static @Nullable String name(Fields fields, String field, @Nullable String given, @Nullable String old) {
        return given == null ? old : fields.optionalText(field, given, MAX_NAME);
    }
}
