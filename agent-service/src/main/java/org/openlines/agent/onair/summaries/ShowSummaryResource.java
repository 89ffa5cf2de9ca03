package org.openlines.agent.onair.summaries;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.service.Futures;

@Path("/internal/shows/{id}")
@Singleton
public class ShowSummaryResource {
    private static final int MOST = 10_000;
    private static final long WAIT_MS = 10_000;
    private static final long LOOK_EVERY_MS = 50;

    private final JsonTable<AiredCall> summaries;
    private final ProviderUsageStore usage;

    private final AiredCallSummariser summariser;
    private final AiredShowLog log;
    private final ConversationThread loop;

    ShowSummaryResource(
            JsonTable<AiredCall> summaries,
            ProviderUsageStore usage,
            AiredCallSummariser summariser,
            AiredShowLog log,
            ConversationThread loop) {
        this.summariser = summariser;
        this.log = log;
        this.loop = loop;
        this.summaries = summaries;
        this.usage = usage;
    }

    /** Brings the summaries up to date first. One that is still outdated at the end of the wait is returned empty. */
    @GET
    @Path("summaries")
    public Map<String, List<AiredCall>> summaries(@PathParam("id") String id) throws InterruptedException {
        Futures.await(loop.call(() -> summariser.checkShow(id, false)));
        for (long waited = 0; waited < WAIT_MS && loop.call(() -> summariser.isBusyWith(id)); waited += LOOK_EVERY_MS) {
            Thread.sleep(LOOK_EVERY_MS);
        }
        return Map.of(
                "calls",
                loop.call(() -> summariser.checked(id)).stream()
                        .sorted(Comparator.comparing(AiredCall::startedAt))
                        .toList());
    }

    @DELETE
    public void delete(@PathParam("id") String id) {
        loop.run(() -> log.forgetCalls(call -> call.showId().equals(id)));
        summaries.delete(summaries.newestWith("show_id", id, MOST).stream()
                .map(AiredCall::id)
                .toList());
        usage.deleteShow(id);
    }
}
