package org.openlines.agent.onair.personas;

import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.Role;
import org.openlines.messaging.StateView;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.roles.OpenTo;

@Path("/api/personas")
@Singleton
public class PersonaResource {
    private static final String BEND =
            "You write callers for a radio phone-in. Rewrite this caller's background so that"
                    + " their problem fits the show's theme. Keep the name, and give a specific job, place, problem and manner"
                    + " of speech. Answer with JSON alone: {\"background\": three sentences about them, \"opening\": the one or"
                    + " two short sentences that they say first}.";

    public record Shown(
            String key,
            String name,
            String gender,
            int ageFrom,
            int ageTo,
            @Nullable String voice,
            @Nullable String provider,
            @Nullable String model,
            String pronunciations,
            boolean regular,
            @Nullable String story,
            boolean builtIn,
            boolean beenOn,
            String background,
            String opening) {}

    private final PersonaRegistry personas;
    private final LanguageModel model;
    private final ConversationLoop loop;
    private final StateView state;
    private final JsonTable<AiredCall> summaries;
    private final Random random = new Random();

    PersonaResource(
            PersonaRegistry personas,
            LanguageModel model,
            ConversationLoop loop,
            StateView state,
            JsonTable<AiredCall> summaries) {
        this.personas = personas;
        this.model = model;
        this.loop = loop;
        this.state = state;
        this.summaries = summaries;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public Map<String, List<Shown>> list() {
        return Map.of("personas", personas.all().stream().map(this::show).toList());
    }

    @GET
    @Path("{key}")
    public Shown get(@PathParam("key") String key) {
        return show(personas.get(key));
    }

    @POST
    public Shown create(@Nullable PersonaForm body) {
        PersonaForm form = Fields.body(body);
        return finish(personas.put(form::create), form);
    }

    @PATCH
    @Path("{key}")
    public Shown change(@PathParam("key") String key, @Nullable PersonaForm body) {
        PersonaForm form = Fields.body(body);
        return finish(personas.put(all -> form.applyTo(personas.get(key))), form);
    }

    @POST
    @Path("{key}/roll")
    public CompletableFuture<Shown> roll(@PathParam("key") String key) {
        Persona persona = personas.get(key);
        if (persona.regular()) {
            throw Problem.conflict(persona.name() + " is a regular and keeps their story. Edit it instead.");
        }
        PersonaBackground rolled = personas.roll(persona, random);
        CompletableFuture<PersonaBackground> chosen = new CompletableFuture<>();
        state.get(AgentState.AiSettings.KEY, AgentState.AiSettings.class)
                .map(AgentState.AiSettings::theme)
                .map(theme ->
                        LlmRequest.task(persona.leg(), BEND, "Theme: " + theme + "\nCaller: " + rolled.text(), 400))
                .ifPresentOrElse(
                        ask -> loop.execute(() -> model.completeJson(
                                ask,
                                json -> chosen.complete(
                                        PersonaBackground.written(json, null).orElse(rolled)))),
                        () -> chosen.complete(rolled));
        return chosen.completeOnTimeout(rolled, 15, TimeUnit.SECONDS).thenApply(background -> {
            personas.setBackground(persona, background);
            return show(persona);
        });
    }

    @GET
    @Path("{key}/calls")
    public Map<String, List<AiredCall>> calls(@PathParam("key") String key) {
        return Map.of("calls", summaries.about(List.of(personas.get(key).leg()), 200));
    }

    @DELETE
    @Path("{key}")
    public void delete(@PathParam("key") String key) {
        Persona persona = personas.get(key);
        if (state.get(PersonaLeg.keyOf(persona.leg()), PersonaLeg.class).isPresent()) {
            throw Problem.conflict(persona.name() + " is on air. Hang up first.");
        }
        personas.delete(key);
    }

    private Shown finish(Persona saved, PersonaForm form) {
        if (form.story() != null || "".equals(form.background())) {
            personas.resetBackground(saved.key());
        }
        PersonaBackground old = personas.background(saved);
        String text = given(form.background()).orElse(old.text());
        // A new background gets a neutral opening, since the old one describes the old problem.
        String opening = given(form.opening())
                .orElse(
                        text.equals(old.text())
                                ? old.opening()
                                : "Hi, this is " + saved.name() + ". Thanks for having me.");
        if (!text.equals(old.text()) || !opening.equals(old.opening())) {
            personas.setBackground(saved, new PersonaBackground(text, opening, old.about()));
        }
        boolean needsStory = saved.regular() && saved.story() == null;
        return show(needsStory ? personas.put(all -> PersonaForm.ofStory(text).applyTo(saved)) : saved);
    }

    private static Optional<String> given(@Nullable String text) {
        return Optional.ofNullable(text).map(String::strip).filter(words -> !words.isEmpty());
    }

    private Shown show(Persona persona) {
        PersonaBackground background = personas.background(persona);
        return new Shown(
                persona.key(),
                persona.name(),
                persona.gender(),
                persona.ageFrom(),
                persona.ageTo(),
                persona.voice(),
                persona.choice().provider(),
                persona.choice().model(),
                persona.pronunciations(),
                persona.regular(),
                persona.story(),
                persona.builtIn(),
                personas.beenOn(persona),
                background.text(),
                background.opening());
    }
}
