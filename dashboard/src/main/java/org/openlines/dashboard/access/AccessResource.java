package org.openlines.dashboard.access;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.dashboard.access.Credential.Kind;
import org.openlines.service.Fields;
import org.openlines.service.roles.OpenTo;

/** Who may use the studio. */
@Path("/api")
public class AccessResource {
    private static final int MAX_NAME = 40;

    public record Me(
            String id, String name, Role role, @Nullable String leg) {}

    public record Grant(@Nullable String name, @Nullable Role role) {}

    public record Granted(String id, String name, Role role, Instant createdAt) {}

    /** The only time that the secret is shown. {@code link} is a path on the console's address. */
    public record Issued(String id, String name, Role role, String token, String link) {}

    public record Users(List<User> users) {}

    public record Invitations(List<Granted> invitations) {}

    public record Tokens(List<Granted> tokens) {}

    private final CredentialStore credentials;
    private final UserAuthenticator authenticator;
    private final AccessAuditor audit;

    AccessResource(CredentialStore credentials, UserAuthenticator authenticator, AccessAuditor audit) {
        this.credentials = credentials;
        this.authenticator = authenticator;
        this.audit = audit;
    }

    @GET
    @Path("/users/me")
    @OpenTo(Role.VIEWER)
    public Me me(@Context RoutingContext context) {
        User user = User.of(context);
        return new Me(user.id(), user.name(), user.role(), user.leg());
    }

    @GET
    @Path("/users")
    public Users users() {
        List<User> users = new ArrayList<>(List.of(User.OWNER));
        authenticator.all().forEach(credential -> users.add(credential.user()));
        return new Users(users);
    }

    @GET
    @Path("/invitations")
    public Invitations invitations() {
        return new Invitations(list(Kind.INVITATION));
    }

    @POST
    @Path("/invitations")
    public Issued invite(@Nullable Grant grant, @Context RoutingContext context) {
        return issue(Kind.INVITATION, Fields.body(grant), User.of(context));
    }

    @DELETE
    @Path("/invitations/{id}")
    public void revokeInvitation(@PathParam("id") String id, @Context RoutingContext context) {
        revoke(Kind.INVITATION, id, User.of(context));
    }

    @GET
    @Path("/tokens")
    public Tokens tokens() {
        return new Tokens(list(Kind.TOKEN));
    }

    @POST
    @Path("/tokens")
    public Issued createToken(@Nullable Grant grant, @Context RoutingContext context) {
        return issue(Kind.TOKEN, Fields.body(grant), User.of(context));
    }

    @DELETE
    @Path("/tokens/{id}")
    public void revokeToken(@PathParam("id") String id, @Context RoutingContext context) {
        revoke(Kind.TOKEN, id, User.of(context));
    }

    private List<Granted> list(Kind kind) {
        return authenticator.all().stream()
                .filter(each -> each.kind() == kind)
                .map(each -> new Granted(each.id(), each.name(), each.role(), each.createdAt()))
                .toList();
    }

    private Issued issue(Kind kind, Grant grant, User by) {
        Fields fields = new Fields();
        String name = fields.text("name", grant.name(), MAX_NAME);
        // The name becomes a leg, and so part of paths and of track names.
        if (!name.matches("[\\p{L}\\p{M}\\p{N} .'’_-]*")) {
            fields.reject("name", "may hold only letters, digits, spaces and . ' _ -");
        }
        if (grant.role() == null) {
            fields.reject("role", "is required");
        }
        fields.check();
        Role role = Objects.requireNonNull(grant.role());
        String secret = Credential.newSecret();
        Credential credential = credentials.add(kind, name, role, secret);
        audit.record("access_granted", by, name + " as " + role.wireName());
        return new Issued(credential.id(), name, role, secret, "/sign-in?token=" + secret);
    }

    private void revoke(Kind kind, String id, User by) {
        audit.record("access_revoked", by, credentials.revoke(kind, id).name());
    }
}
