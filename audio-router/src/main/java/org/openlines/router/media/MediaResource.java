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
import org.openlines.router.storage.Stored;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

@Singleton
@Path(MediaResource.PATH)
public class MediaResource {
    public static final String PATH = "/api/media";

    public record Listed(
            String name,
            double seconds,
            boolean builtIn,
            @Nullable String hotkey) {}

    public record Listing(String folder, List<Listed> music, List<Listed> effects, List<Library.Refusal> refused) {}

    public record HotkeyChange(@Nullable String hotkey) {}

    /** The effect on each key. */
    public record Hotkeys(Map<String, String> effects) {}

    private final Library library;
    private final Playout playout;
    private final Publisher publisher;
    private final Stored<Hotkeys> hotkeys;

    MediaResource(Library library, Playout playout, Publisher publisher) {
        this.library = library;
        this.playout = playout;
        this.publisher = publisher;
        this.hotkeys =
                new Stored<>(library.folder().resolve("hotkeys.json"), Hotkeys.class, new Hotkeys(BuiltIn.HOTKEYS));
    }

    @GET
    public Listing list() {
        return new Listing(library.folder().toString(), listed(Shelf.MUSIC), listed(Shelf.EFFECTS), library.refused());
    }

    @PUT
    @Path("{kind}/{name}")
    public Listed upload(String kind, String name, @Nullable InputStream content) throws IOException {
        Shelf shelf = Shelf.named(kind);
        return listed(shelf, library.add(shelf, name, content == null ? InputStream.nullInputStream() : content));
    }

    @DELETE
    @Path("{kind}/{name}")
    public Listing delete(String kind, String name) throws IOException {
        library.delete(Shelf.named(kind), name);
        return list();
    }

    @POST
    @Path("{kind}/{name}/play")
    public RouterState.Playing play(String kind, String name, @RestQuery boolean loop) throws IOException {
        Shelf shelf = Shelf.named(kind);
        return playout.play(shelf, library.get(shelf, name), loop);
    }

    @POST
    @Path("{kind}/stop")
    public RouterState.Playing stop(String kind) {
        return playout.stop(Shelf.named(kind));
    }

    @POST
    @Path("{kind}/{name}/hotkey")
    public synchronized Listing bind(String kind, String name, @Nullable HotkeyChange body) {
        String key = Fields.require("hotkey", Fields.body(body).hotkey());
        if (Shelf.named(kind) != Shelf.EFFECTS || !key.matches("[0-9]?")) {
            throw Problem.badRequest("A hotkey is one digit, or \"\" for none, and only an effect has one.");
        }
        Map<String, String> keys = new HashMap<>(hotkeys.get().effects());
        keys.values().remove(library.get(Shelf.EFFECTS, name).name());
        if (!key.isEmpty()) {
            keys.put(key, name);
        }
        hotkeys.set(new Hotkeys(keys));
        publisher.publish(new StudioEvent.Changed(PATH));
        return list();
    }

    private List<Listed> listed(Shelf shelf) {
        return library.on(shelf).stream().map(sound -> listed(shelf, sound)).toList();
    }

    private Listed listed(Shelf shelf, Sound sound) {
        String key = hotkeys.get().effects().entrySet().stream()
                .filter(entry -> shelf == Shelf.EFFECTS && entry.getValue().equals(sound.name()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        return new Listed(sound.name(), sound.seconds(), sound.builtIn(), key);
    }
}
