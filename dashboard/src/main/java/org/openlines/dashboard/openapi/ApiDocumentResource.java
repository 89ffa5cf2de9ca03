package org.openlines.dashboard.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;
import org.openlines.service.roles.OpenTo;

@Path("/api/openapi.json")
public class ApiDocumentResource {
    private final ServiceClients clients;

    ApiDocumentResource(ServiceClients clients) {
        this.clients = clients;
    }

    /** Fails unless every service answers: a client generated from part of the API would silently lack routes. */
    @GET
    @OpenTo(Role.VIEWER)
    public JsonNode document() {
        ApiDocument document = new ApiDocument();
        for (Service service : Service.values()) {
            try {
                document.add(service, clients.management(service).openApiDocument("json"));
            } catch (Unavailable | Problem e) {
                throw Problem.unavailable(service.folder() + " did not give its part of the document. Try again.");
            }
        }
        return document.toJson();
    }
}
