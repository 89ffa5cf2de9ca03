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
    /** The state of a call that was just hung up can arrive a moment after the host's next click. */
    private static final long HANG_UP_DELAY_MS = 300;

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
            Thread.sleep(HANG_UP_DELAY_MS);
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
