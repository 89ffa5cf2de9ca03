package org.openlines.service.client;

import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.rest.client.ext.ResponseExceptionMapper;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;

/** Turns an answer that is not a success into the {@link Problem} that the other service sent. */
final class RefusalMapper implements ResponseExceptionMapper<RuntimeException> {
    private final Service service;

    RefusalMapper(Service service) {
        this.service = service;
    }

    @Override
    public boolean handles(int status, MultivaluedMap<String, Object> headers) {
        return status >= 300;
    }

    @Override
    public RuntimeException toThrowable(Response response) {
        int status = response.getStatus();
        String type = response.getHeaderString("Content-Type");
        String detail = type != null && type.startsWith(Problem.MEDIA_TYPE)
                ? response.readEntity(Problem.Details.class).detail()
                : service.folder() + " answered " + status + ".";
        Problem problem = new Problem(status, detail);
        return status == 503 ? new Unavailable(detail, problem) : problem;
    }
}
