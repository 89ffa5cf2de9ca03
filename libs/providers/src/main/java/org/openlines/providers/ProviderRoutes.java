package org.openlines.providers;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** The routes under {@code /api/providers/{job}}. A service's resource extends this and gives the path. */
public abstract class ProviderRoutes {
    /** Says whether there is a key, and never what it is. */
    public record Shown(
            String id,
            String name,
            Provider.Kind kind,
            @Nullable URI url,
            String model,
            boolean hasKey,
            boolean enabled,
            boolean ready,
            @Nullable String problem) {}

    public record Listing(List<Shown> providers) {}

    public record Order(@Nullable List<String> order) {}

    public record Trial(boolean ok, String detail, long millis) {}

    private final ProviderChain chain;
    private final Publisher publisher;

    protected ProviderRoutes(ProviderChain chain, Publisher publisher) {
        this.chain = chain;
        this.publisher = publisher;
    }

    /** Does a small real job with this provider alone, and says what came of it. May block, and may throw. */
    protected abstract String exercise(Provider provider);

    @GET
    public Listing list() {
        return new Listing(chain.all().stream().map(this::show).toList());
    }

    @PUT
    public Listing reorder(@Nullable Order body) {
        chain.reorder(Fields.require("order", Fields.body(body).order()));
        return changed();
    }

    @PUT
    @Path("{id}")
    public Listing change(@PathParam("id") String id, ProviderChoices.@Nullable Choice body) {
        chain.change(id, Fields.body(body));
        return changed();
    }

    @POST
    @Path("{id}/try")
    public Trial attempt(@PathParam("id") String id) {
        Provider provider = chain.get(id);
        if (!provider.ready()) {
            throw Problem.badRequest(provider.name() + " is turned off, or still needs its key or address.");
        }
        long began = System.nanoTime();
        try {
            String detail = exercise(provider);
            chain.succeeded(provider);
            return new Trial(true, detail, millisSince(began));
        } catch (RuntimeException e) {
            return new Trial(
                    false, provider.name() + " " + ProviderFailure.of(e).getMessage() + ".", millisSince(began));
        }
    }

    private static long millisSince(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos).toMillis();
    }

    private Listing changed() {
        publisher.publish(new StudioEvent.Changed(chain.path()));
        return list();
    }

    private Shown show(Provider provider) {
        return new Shown(
                provider.id(),
                provider.name(),
                provider.kind(),
                provider.url(),
                provider.model(),
                provider.key() != null,
                provider.enabled(),
                provider.ready(),
                chain.trouble(provider).orElse(null));
    }
}
