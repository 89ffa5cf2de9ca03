package org.openlines.queue.callin;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.KnownAgents;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.security.Secrets;
import org.openlines.service.Fields;
import org.openlines.service.Requester;
import org.openlines.service.config.StudioConfig;

/** Who may call in from a browser. */
@Path(QueuePaths.CALL_IN)
public class CallInAccessResource {
    private static final int TOKEN_BYTES = 18;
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

    private final BoardStore store;
    private final KnownAgents agents;
    private final String page;

    CallInAccessResource(BoardStore store, KnownAgents agents, StudioConfig config) {
        this.store = store;
        this.agents = agents;
        page = config.publicUrl().orElseGet(() -> config.url(Service.TELEPHONY_GATEWAY)) + "/call-in";
    }

    @GET
    public CallIn get() {
        return store.decide(change -> new CallIn(
                change.rules().callIn,
                page,
                CallInDecisions.unexpired(change).stream()
                        .map(each -> new Listed(each.id(), each.name(), each.agentId(), each.expiresAt()))
                        .toList()));
    }

    @POST
    public CallIn set(@BeanParam Requester who, @Nullable Access body) {
        RoleChecks.hostOnly(who, "change who may call in");
        LineSettings.CallIn access = Fields.require("access", Fields.body(body).access());
        store.act(change -> {
            change.editRules().callIn = access;
            change.emit(new StudioEvent.Changed(QueuePaths.CALL_IN));
        });
        return get();
    }

    @POST
    @Path("invitations")
    public Link invite(@Nullable NewInvitation body) {
        NewInvitation given = Fields.body(body);
        Fields fields = new Fields();
        String name = fields.text("name", given.name(), TextLimits.NAME);
        int hours = fields.number("hours", given.hours(), WEEK_HOURS, 1, YEAR_HOURS);
        fields.check();
        if (given.agentId() != null) {
            agents.require(given.agentId());
        }
        String id = UUID.randomUUID().toString();
        String token = Secrets.randomToken(TOKEN_BYTES);
        return store.decide(change -> {
            Instant expiresAt = change.now().plus(Duration.ofHours(hours));
            CallInDecisions.add(
                    change,
                    new LineRules.Invitation(id, Secrets.saltedHash(id, token), name, given.agentId(), expiresAt));
            return new Link(id, token, page + "?invitation=" + token, expiresAt);
        });
    }

    @DELETE
    @Path("invitations/{id}")
    public void revoke(@RestPath String id) {
        store.act(change -> CallInDecisions.revoke(change, id));
    }
}
