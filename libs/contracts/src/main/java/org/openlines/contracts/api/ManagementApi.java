package org.openlines.contracts.api;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Role;

/** What every service tells the dashboard about itself. */
@Path("/")
public interface ManagementApi {
    String OPEN_ROUTES = "/internal/open-routes";

    /**
     * A route that is not the host's alone.
     *
     * @param path with {@code {}} for each parameter, such as {@code /api/calls/{}/hold}
     * @param role the lowest that may use it
     */
    record OpenRoute(String method, String path, Role role) {}

    record OpenRoutes(List<OpenRoute> routes) {}

    @GET
    @Path(OPEN_ROUTES)
    CompletionStage<OpenRoutes> openRoutes();

    /** In Prometheus's text format. */
    @GET
    @Path("q/metrics")
    CompletionStage<byte[]> metrics();

    @GET
    @Path("q/openapi")
    @AnswerTimeout(seconds = 15)
    JsonNode openApiDocument(@QueryParam("format") String format);
}
