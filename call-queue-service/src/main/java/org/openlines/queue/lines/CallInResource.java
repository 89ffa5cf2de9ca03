package org.openlines.queue.lines;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Rules;
import org.openlines.queue.flow.Secrets;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** Who may call in from a browser. */
@Path(CallInResource.PATH)
public class CallInResource {
    static final String PATH = "/api/call-in";
    private static final int MOST = 200;
    private static final int WEEK_HOURS = 168;
    private static final int YEAR_HOURS = 8_760;

    public record Access(LineSettings.@Nullable CallIn access) {}

    public record NewInvitation(
            @Nullable String name,
            @Nullable Integer hours,
            @Nullable String agentId) {}

    public record Listed(String id, String name, @Nullable String agentId, Instant expiresAt) {}

    public record CallIn(LineSettings.CallIn access, String url, List<Listed> invitations) {}

    public record Link(String id, String token, String url, Instant expiresAt) {}

    private final Desk desk;
    private final KnownAgents agents;
    private final String page;

    CallInResource(Desk desk, KnownAgents agents, Settings settings) {
        this.desk = desk;
        this.agents = agents;
        page = settings.publicUrl().orElseGet(() -> Service.TELEPHONY_GATEWAY.url(settings)) + "/call-in";
    }

    @GET
    public CallIn get() {
        return desk.decide(change -> new CallIn(
                change.rules().callIn,
                page,
                valid(change).stream()
                        .map(each -> new Listed(each.id(), each.name(), each.agentId(), each.expiresAt()))
                        .toList()));
    }

    @POST
    public CallIn set(@BeanParam Requester who, @Nullable Access body) {
        Roles.hostOnly(who, "change who may call in");
        LineSettings.CallIn access = Fields.require("access", Fields.body(body).access());
        desk.act(change -> {
            change.editRules().callIn = access;
            change.emit(new StudioEvent.Changed(PATH));
        });
        return get();
    }

    @POST
    @Path("invitations")
    public Link invite(@Nullable NewInvitation body) {
        NewInvitation given = Fields.body(body);
        Fields fields = new Fields();
        String name = fields.text("name", given.name(), Texts.NAME);
        int hours = fields.number("hours", given.hours(), WEEK_HOURS, 1, YEAR_HOURS);
        fields.check();
        if (given.agentId() != null) {
            agents.require(given.agentId());
        }
        String id = UUID.randomUUID().toString();
        String token = Secrets.token();
        return desk.decide(change -> {
            List<Rules.Invitation> invitations = valid(change);
            if (invitations.size() >= MOST) {
                throw Problem.conflict(MOST + " invitations are open, which is the most. Revoke one first.");
            }
            Instant expiresAt = change.now().plus(Duration.ofHours(hours));
            invitations.add(new Rules.Invitation(id, Secrets.digest(id, token), name, given.agentId(), expiresAt));
            store(change, invitations);
            return new Link(id, token, page + "?invitation=" + token, expiresAt);
        });
    }

    @DELETE
    @Path("invitations/{id}")
    public void revoke(@RestPath String id) {
        desk.act(change -> {
            List<Rules.Invitation> invitations = valid(change);
            if (!invitations.removeIf(each -> each.id().equals(id))) {
                throw Problem.notFound("There is no such invitation.");
            }
            store(change, invitations);
        });
    }

    private static List<Rules.Invitation> valid(Change change) {
        List<Rules.Invitation> invitations = new ArrayList<>(change.rules().invitations);
        invitations.removeIf(each -> !each.expiresAt().isAfter(change.now()));
        return invitations;
    }

    private static void store(Change change, List<Rules.Invitation> invitations) {
        change.editRules().invitations = invitations;
        change.emit(new StudioEvent.Changed(PATH));
    }
}
