package org.openlines.router.icecast;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.router.icecast.IcecastSettings.Format;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

@Path("/api/stream")
public class IcecastResource {
    private static final int MAX_TEXT = 200;
    private static final int MAX_URL = 500;

    public record Change(
            @Nullable String url,
            @Nullable String user,
            @Nullable String password,
            @Nullable Format format,
            @Nullable Integer bitrate,
            @Nullable String name) {}

    public record View(
            @Nullable URI url,
            String user,
            boolean hasPassword,
            Format format,
            int bitrate,
            String name,
            RouterState.Stream.Status status,
            @Nullable String nowPlaying,
            @Nullable String error) {}

    public record NowPlaying(@Nullable String text) {}

    private final IcecastStreamer streamer;
    private final MixerEngine engine;
    private final Publisher publisher;

    IcecastResource(IcecastStreamer streamer, MixerEngine engine, Publisher publisher) {
        this.streamer = streamer;
        this.engine = engine;
        this.publisher = publisher;
    }

    @GET
    public View view() {
        IcecastSettings set = streamer.settings();
        RouterState.Stream now = streamer.show();
        return new View(
                set.url(),
                set.user(),
                set.password() != null,
                set.format(),
                set.bitrate(),
                set.name(),
                now.status(),
                now.nowPlaying(),
                now.error());
    }

    @POST
    public View change(@Nullable Change body) {
        Change change = Fields.body(body);
        streamer.change(old -> {
            Fields fields = new Fields();
            IcecastSettings moved = move(fields, old, change.url());
            String password = fields.optionalText("password", change.password(), MAX_TEXT);
            IcecastSettings next = new IcecastSettings(
                    moved.url(),
                    Objects.requireNonNullElse(fields.optionalText("user", change.user(), MAX_TEXT), moved.user()),
                    password == null ? moved.password() : password,
                    Objects.requireNonNullElse(change.format(), old.format()),
                    fields.number("bitrate", change.bitrate(), old.bitrate(), 32, 320),
                    Objects.requireNonNullElse(fields.optionalText("name", change.name(), MAX_TEXT), old.name()),
                    moved.on());
            fields.check();
            return next;
        });
        publisher.publish(new StudioEvent.Changed("/api/stream"));
        return view();
    }

    @POST
    @Path("start")
    public View start() {
        if (streamer.settings().url() == null) {
            throw Problem.conflict("The stream has no address yet. Give it the Icecast mount and its password.");
        }
        streamer.change(set -> set.turned(true));
        engine.wake();
        return view();
    }

    @POST
    @Path("stop")
    public View stop() {
        streamer.change(set -> set.turned(false));
        return view();
    }

    @POST
    @Path("now-playing")
    public View nowPlaying(@Nullable NowPlaying body) {
        Fields fields = new Fields();
        String text = fields.optionalText("text", Fields.body(body).text(), MAX_TEXT);
        fields.check();
        streamer.setNowPlaying(text);
        return view();
    }

    private static IcecastSettings move(Fields fields, IcecastSettings old, @Nullable String url) {
        String address = fields.optionalText("url", url, MAX_URL);
        if (address == null) {
            return url == null ? old : IcecastSettings.NONE;
        }
        return old.at(address).orElseGet(() -> {
            fields.reject("url", "must be a mount's address, such as http://radio.example:8000/live");
            return old;
        });
    }
}
