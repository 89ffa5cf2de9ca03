package org.openlines.agent.onair.stage;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.onair.personas.PersonaBackground;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Role;
import org.openlines.service.Fields;
import org.openlines.service.Futures;
import org.openlines.service.roles.OpenTo;

@Path("/api")
@Singleton
public class AiCallerResource {
    private static final int LONGEST_TEXT = 2_000;

    public record Text(@Nullable String text) {}

    public record ModeChoice(AgentState.@Nullable Mode mode) {}

    public record Switch(@Nullable Boolean enabled) {}

    public record Theme(@Nullable String theme) {}

    public record Caller(String key, String name) {}

    private final PersonaStage stage;
    private final PersonaRegistry personas;
    private final AiCallerSettings aiSettings;
    private final ConversationThread loop;

    AiCallerResource(
            PersonaStage stage, PersonaRegistry personas, AiCallerSettings aiSettings, ConversationThread loop) {
        this.stage = stage;
        this.personas = personas;
        this.aiSettings = aiSettings;
        this.loop = loop;
    }

    @GET
    @Path("callers")
    @OpenTo(Role.VIEWER)
    public Map<String, List<Caller>> callers() {
        return Map.of(
                "callers",
                personas.all().stream()
                        .map(persona -> new Caller(persona.key(), persona.name()))
                        .toList());
    }

    @POST
    @Path("call/{key}")
    public Map<String, String> call(@PathParam("key") String key) {
        PersonaBackground background = loop.call(() -> stage.call(key));
        return Map.of("name", personas.get(key).name(), "background", background.text());
    }

    @POST
    @Path("chat")
    public Text chat(@QueryParam("key") @Nullable String key, @Nullable Text body) {
        String text = words(body);
        return new Text(Futures.await(loop.call(() -> stage.chat(key, text))));
    }

    @POST
    @Path("tts")
    public Map<String, String> say(@QueryParam("key") @Nullable String key, @Nullable Text body) {
        String text = words(body);
        loop.run(() -> stage.sayWords(key, text));
        return Map.of("status", "speaking");
    }

    @POST
    @Path("hangup")
    public Map<String, String> hangUp(@QueryParam("key") @Nullable String key) {
        return Map.of("status", "disconnected", "caller", loop.call(() -> stage.hangUp(key)));
    }

    @POST
    @Path("session/ai-mode")
    public ModeChoice mode(@Nullable ModeChoice body) {
        aiSettings.setMode(Fields.require("mode", Fields.body(body).mode()));
        loop.run(stage::reconsider);
        return Fields.body(body);
    }

    @POST
    @Path("session/auto-followup")
    public Switch autoFollowup(@Nullable Switch body) {
        aiSettings.setAutoFollowup(Fields.require("enabled", Fields.body(body).enabled()));
        return Fields.body(body);
    }

    @POST
    @Path("session/theme")
    public Theme theme(@Nullable Theme body) {
        Fields fields = new Fields();
        String theme = fields.optionalText(
                "theme", Fields.require("theme", Fields.body(body).theme()), 300);
        fields.check();
        aiSettings.setTheme(theme);
        return new Theme(theme);
    }

    private static String words(@Nullable Text body) {
        return Fields.requireText("text", Fields.body(body).text(), LONGEST_TEXT);
    }
}
