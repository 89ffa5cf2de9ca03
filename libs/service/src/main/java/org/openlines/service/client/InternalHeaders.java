package org.openlines.service.client;

import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import java.net.URI;
import org.openlines.contracts.Service;
import org.openlines.telemetry.Focus;

/** Adds the internal token and the {@link Focus} of the calling thread, and completes the escaping of parameters. */
final class InternalHeaders implements ClientRequestFilter {
    private final String token;

    InternalHeaders(String token) {
        this.token = token;
    }

    @Override
    public void filter(ClientRequestContext request) {
        request.getHeaders().putSingle(Service.TOKEN_HEADER, token);
        Focus.current().write(request.getHeaders()::putSingle);
        // The client leaves a semicolon in a path parameter as it is, and a server would cut the value off there.
        String uri = request.getUri().toString();
        if (uri.contains(";")) {
            request.setUri(URI.create(uri.replace(";", "%3B")));
        }
    }
}
