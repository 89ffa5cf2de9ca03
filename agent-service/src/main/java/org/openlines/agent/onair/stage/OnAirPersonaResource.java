package org.openlines.agent.onair.stage;

import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.Map;
import org.openlines.agent.common.loop.ConversationThread;

/** What the host does to one persona on air. */
@Path("/api/personas")
@Singleton
public class OnAirPersonaResource {
    private final PersonaStage stage;
    private final ConversationThread loop;

    OnAirPersonaResource(PersonaStage stage, ConversationThread loop) {
        this.stage = stage;
        this.loop = loop;
    }

    @POST
    @Path("{key}/speak")
    public Map<String, String> speak(@PathParam("key") String key) {
        loop.run(() -> stage.speak(key));
        return Map.of("status", "speaking");
    }

    @POST
    @Path("{key}/mute")
    public Map<String, Boolean> mute(@PathParam("key") String key) {
        loop.run(() -> stage.mute(key, true));
        return Map.of("muted", true);
    }

    @POST
    @Path("{key}/unmute")
    public Map<String, Boolean> unmute(@PathParam("key") String key) {
        loop.run(() -> stage.mute(key, false));
        return Map.of("muted", false);
    }

    @POST
    @Path("{key}/wrap-up")
    public Map<String, String> wrapUp(@PathParam("key") String key) {
        loop.run(() -> stage.wrapUp(key));
        return Map.of("status", "wrapping_up");
    }
}
