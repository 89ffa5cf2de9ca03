package org.openlines.gateway.audiosocket;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** Where a dialplan says who an AudioSocket call is from, just before it connects it. */
@Path("/api/audiosocket/calls")
public class CallDetailsResource {
    private static final int MAX_CHARS = 256;

    private final AudioSocketServer server;

    CallDetailsResource(AudioSocketServer server) {
        this.server = server;
    }

    @POST
    public void expect(@Context HttpServerRequest request, byte @Nullable [] body) {
        // A proxied request has the proxy's address, often loopback, which may be on the allow list.
        boolean proxied = request.getHeader("X-Forwarded-For") != null || request.getHeader("Forwarded") != null;
        if (proxied || !server.allows(request.remoteAddress().hostAddress())) {
            throw Problem.forbidden("This address is not among " + PbxAllowList.SETTING + ".");
        }
        Map<String, String> form = WebhookRequest.form(body == null ? "" : new String(body, StandardCharsets.UTF_8));
        Fields fields = new Fields();
        String uuid = fields.text("uuid", form.get("uuid"), MAX_CHARS);
        if (!uuid.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            fields.reject("uuid", "must be a UUID");
        }
        String from = fields.optionalText("from", form.get("from"), MAX_CHARS);
        String to = fields.optionalText("to", form.get("to"), MAX_CHARS);
        fields.check();
        server.expect(
                UUID.fromString(uuid),
                Objects.requireNonNullElse(from, "anonymous"),
                Objects.requireNonNullElse(to, ""));
    }
}
