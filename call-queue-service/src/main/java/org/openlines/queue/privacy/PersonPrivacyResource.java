package org.openlines.queue.privacy;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.people.PeopleTable;
import org.openlines.queue.people.Person;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Fields;
import org.openlines.service.Requester;

/** A person's rights over what the studio holds: a copy of it, and its erasure, unless a legal hold stands. */
@Path(QueuePaths.PEOPLE)
public class PersonPrivacyResource {
    public record LegalHold(@Nullable Boolean held) {}

    private final PeopleTable people;
    private final CallerErasure erasure;
    private final PersonExport export;
    private final BoardStore store;
    private final RedisOutbox entries;
    private final Publisher publisher;

    PersonPrivacyResource(
            PeopleTable people,
            CallerErasure erasure,
            PersonExport export,
            BoardStore store,
            BoardOutboxes outboxes,
            Publisher publisher) {
        this.people = people;
        this.erasure = erasure;
        this.export = export;
        this.store = store;
        this.entries = outboxes.entries();
        this.publisher = publisher;
    }

    @POST
    @Path("{id}/legal-hold")
    public Person hold(@BeanParam Requester who, @RestPath String id, @Nullable LegalHold body) {
        RoleChecks.hostOnly(who, "set or lift a legal hold");
        erasure.setLegalHold(
                who.name(),
                people.get(id),
                Fields.require("held", Fields.body(body).held()));
        publisher.publish(new StudioEvent.Changed(QueuePaths.PEOPLE));
        return people.get(id).expiringBy(store.readCached(board -> board.rules().regions));
    }

    @GET
    @Path("{id}/export")
    public Response export(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "export what is held on a person");
        entries.flush();
        return Response.ok(export.of(who.name(), people.get(id)), "application/zip")
                .header("Content-Disposition", "attachment; filename=\"person.zip\"")
                .build();
    }

    @GET
    @Path("{id}/mentions")
    public Privacy.Mentions mentions(@BeanParam Requester who, @RestPath String id) {
        RoleChecks.hostOnly(who, "list where a person is mentioned");
        entries.flushIfReachable();
        return erasure.mentions(people.get(id));
    }

    @POST
    @Path("{id}/erase")
    public ErasureJobs.Receipt erase(@BeanParam Requester who, @RestPath String id, byte @Nullable [] body)
            throws InterruptedException {
        RoleChecks.hostOnly(who, "erase a person");
        return erasure.erase(who.name(), people.get(id), OptionalBody.of(body, CallerErasure.Choice.class));
    }
}
