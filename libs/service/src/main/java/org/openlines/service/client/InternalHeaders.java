package org.openlines.service.client;

import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientRequestFilter;
import org.openlines.contracts.Service;
import org.openlines.telemetry.Focus;

/** Adds the internal token, and the {@link Focus} of the thread that makes the request. */
final class InternalHeaders implements ClientRequestFilter {
    private final String token;

    InternalHeaders(String token) {
        this.token = token;
    }

    @Override
    public void filter(ClientRequestContext request) {
        request.getHeaders().putSingle(Service.TOKEN_HEADER, token);
        Focus.current().write(request.getHeaders()::putSingle);
    }
}
