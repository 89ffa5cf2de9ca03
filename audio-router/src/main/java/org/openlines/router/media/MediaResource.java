package org.openlines.router.media;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.settings.StoredSetting;

@Singleton
@Path(MediaResource.PATH)
public class MediaResource {
    public static final String PATH = "/api/media";

    public record Listed(
            String name,
            double seconds,
            boolean builtIn,
            @Nullable String hotkey) {}

    public record Listing(
            String folder, List<Listed> music, List<Listed> effects, List<MediaLibrary.Refusal> refused) {}

    public record HotkeyChange(@Nullable String hotkey) {}

    /** The effect on each key. */
    public record Hotkeys(Map<String, String> effects) {}

    private final MediaLibrary library;
    private final MediaPlayback playback;
    private final Publisher publisher;
    private final StoredSetting<Hotkeys> hotkeys;

    MediaResource(MediaLibrary library, MediaPlayback playback, Publisher publisher) {
        this.library = library;
        this.playback = playback;
        this.publisher = publisher;
        this.hotkeys = BestEffortJsonFile.setting(
                library.folder().resolve("hotkeys.json"), Hotkeys.class, new Hotkeys(BuiltInSound.HOTKEYS));
    }

    @GET
    public Listing list() {
        return new Listing(
                library.folder().toString(), listed(MediaKind.MUSIC), listed(MediaKind.EFFECTS), library.refused());
    }

    @PUT
    @Path("{kind}/{name}")
    public Listed upload(String kind, String name, @Nullable InputStream content) throws IOException {
        MediaKind mediaKind = MediaKind.named(kind);
        return listed(
                mediaKind, library.add(mediaKind, name, content == null ? InputStream.nullInputStream() : content));
    }

    @DELETE
    @Path("{kind}/{name}")
    public Listing delete(String kind, String name) throws IOException {
        library.delete(MediaKind.named(kind), name);
        return list();
    }

    @POST
    @Path("{kind}/{name}/play")
    public RouterState.Playing play(String kind, String name, @RestQuery boolean loop) throws IOException {
        MediaKind mediaKind = MediaKind.named(kind);
        return playback.play(mediaKind, library.get(mediaKind, name), loop);
    }

    @POST
    @Path("{kind}/stop")
    public RouterState.Playing stop(String kind) {
        return playback.stop(MediaKind.named(kind));
    }

    @POST
    @Path("{kind}/{name}/hotkey")
    public synchronized Listing bind(String kind, String name, @Nullable HotkeyChange body) {
        String key = Fields.require("hotkey", Fields.body(body).hotkey());
        if (MediaKind.named(kind) != MediaKind.EFFECTS || !key.matches("[0-9]?")) {
            throw Problem.badRequest("A hotkey is one digit, or \"\" for none, and only an effect has one.");
        }
        Map<String, String> keys = new HashMap<>(hotkeys.get().effects());
        keys.values().remove(library.get(MediaKind.EFFECTS, name).name());
        if (!key.isEmpty()) {
            keys.put(key, name);
        }
        hotkeys.set(new Hotkeys(keys));
        publisher.publish(new StudioEvent.Changed(PATH));
        return list();
    }

    private List<Listed> listed(MediaKind mediaKind) {
        return library.on(mediaKind).stream()
                .map(sound -> listed(mediaKind, sound))
                .toList();
    }

    private Listed listed(MediaKind mediaKind, DecodedSound sound) {
        String key = hotkeys.get().effects().entrySet().stream()
                .filter(entry ->
                        mediaKind == MediaKind.EFFECTS && entry.getValue().equals(sound.name()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        return new Listed(sound.name(), sound.seconds(), sound.builtIn(), key);
    }
}
