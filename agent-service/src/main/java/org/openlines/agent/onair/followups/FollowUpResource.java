package org.openlines.agent.onair.followups;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.Optional;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.service.Problem;

@Path("/api/followup")
@Singleton
public class FollowUpResource {
    /** The news of a hang-up can be a moment behind the host's next click. */
    private static final long NEWS_MS = 300;

    private final FollowUpScheduler followUps;
    private final ConversationThread loop;

    FollowUpResource(FollowUpScheduler followUps, ConversationThread loop) {
        this.followUps = followUps;
        this.loop = loop;
    }

    @POST
    @Path("generate")
    public Map<String, String> generate() throws InterruptedException {
        Optional<String> basedOn = loop.call(followUps::generate);
        if (basedOn.isEmpty()) {
            Thread.sleep(NEWS_MS);
            basedOn = loop.call(followUps::generate);
        }
        return Map.of(
                "status",
                "followup_triggered",
                "based_on",
                basedOn.orElseThrow(() -> Problem.badRequest("No call has ended in this show yet.")));
    }

    @POST
    @Path("cancel")
    public Map<String, String> cancel() {
        loop.run(followUps::cancel);
        return Map.of("status", "cancelled");
    }
}
