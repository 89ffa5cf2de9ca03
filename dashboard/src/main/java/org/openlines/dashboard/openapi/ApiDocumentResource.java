package org.openlines.dashboard.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import org.openlines.contracts.Service;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

@Path("/api/openapi.json")
public class ApiDocumentResource {
    private static final Duration WAIT = Duration.ofSeconds(15);

    private final Peers peers;

    ApiDocumentResource(Peers peers) {
        this.peers = peers;
    }

    /** Whole or not at all: a client that was generated from part of the API would be wrong without a sign. */
    @GET
    public JsonNode document() {
        ApiDocument document = new ApiDocument();
        for (Service service : Service.values()) {
            try {
                document.add(
                        service,
                        Peers.await(peers.send(service, "GET", "/q/openapi?format=json", null, JsonNode.class, WAIT)));
            } catch (Unavailable | Problem e) {
                throw Problem.unavailable(service.folder() + " did not give its part of the document. Try again.");
            }
        }
        return document.toJson();
    }
}
