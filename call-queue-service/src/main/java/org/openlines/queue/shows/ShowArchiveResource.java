package org.openlines.queue.shows;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.api.AudioRouterApi;
import org.openlines.messaging.Publisher;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.client.ServiceClients;
import org.openlines.service.roles.OpenTo;

/** Every show, past and current. */
@Path(QueuePaths.SHOWS)
public class ShowArchiveResource {
    /** The services that keep a part of each show. */
    private static final List<Service> KEEPERS =
            List.of(Service.AUDIO_ROUTER, Service.TRANSCRIPTION_SERVICE, Service.AGENT_SERVICE);

    private final ShowTable shows;
    private final BoardStore store;
    private final RedisOutbox entries;
    private final AudioRouterApi router;
    private final ServiceClients clients;
    private final Publisher publisher;

    ShowArchiveResource(
            ShowTable shows,
            BoardStore store,
            BoardOutboxes outboxes,
            AudioRouterApi router,
            ServiceClients clients,
            Publisher publisher) {
        this.shows = shows;
        this.store = store;
        this.entries = outboxes.entries();
        this.router = router;
        this.clients = clients;
        this.publisher = publisher;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public Map<String, List<ShowTable.StoredShow>> list(@BeanParam PageParams page) {
        entries.flushIfReachable();
        return Map.of("shows", shows.newestFirst(page));
    }

    @GET
    @Path("{id}")
    @OpenTo(Role.VIEWER)
    public ShowTable.StoredShow get(@RestPath String id) {
        entries.flushIfReachable();
        return shows.get(id);
    }

    @PATCH
    @Path("{id}")
    public ShowTable.StoredShow rename(
            @BeanParam Requester who, @RestPath String id, CurrentShowResource.@Nullable Naming body) {
        RoleChecks.hostOnly(who, "rename a show");
        String name = Fields.requireText("name", Fields.body(body).name(), TextLimits.NAME);
        store.act(change -> {
            if (change.rules().currentShow().id().equals(id)) {
                ShowDecisions.rename(change, name);
            }
        });
        entries.flush();
        shows.rename(id, name);
        publisher.publish(new StudioEvent.Changed(QueuePaths.SHOWS));
        return get(id);
    }

    /** Its calls stay in their callers' history, by which an erasure finds what they said off air. */
    @DELETE
    @Path("{id}")
    public void delete(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "delete a show");
        if (get(id).endedAt() == null) {
            throw Problem.conflict("That show is still running. End it first.");
        }
        if (shows.isUnderLegalHold(id, router.airedVoicemails(id).callSids())) {
            throw Problem.conflict("Someone who called that show, or whose voicemail it aired, is under a legal hold.");
        }
        KEEPERS.forEach(keeper -> clients.erasure(keeper).deleteShow(id));
        shows.delete(id);
        store.act(change -> {
            change.audit(who.name(), "show_deleted", "Show " + id);
            change.emit(new StudioEvent.Changed(QueuePaths.SHOWS));
        });
    }
}
