package org.openlines.agent.summaries;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.openlines.agent.costs.Ledger;
import org.openlines.agent.storage.Table;

@Path("/internal/shows/{id}")
@Singleton
public class ShowResource {
    private static final int MOST = 10_000;

    private final Table<AiredCall> summaries;
    private final Ledger ledger;

    ShowResource(Table<AiredCall> summaries, Ledger ledger) {
        this.summaries = summaries;
        this.ledger = ledger;
    }

    @GET
    @Path("summaries")
    public Map<String, List<AiredCall>> summaries(@PathParam("id") String id) {
        return Map.of(
                "calls",
                summaries.newestWith("show_id", id, MOST).stream()
                        .sorted(Comparator.comparing(AiredCall::startedAt))
                        .toList());
    }

    @DELETE
    public void delete(@PathParam("id") String id) {
        summaries.delete(summaries.newestWith("show_id", id, MOST).stream()
                .map(AiredCall::id)
                .toList());
        ledger.deleteShow(id);
    }
}
