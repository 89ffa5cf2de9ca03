package org.openlines.agent.common.models;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.SpeakableText;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;
import org.openlines.providers.ProviderRoutes;
import org.openlines.service.Futures;

@Path("/api/providers/llm")
@Singleton
public class LlmProviderResource extends ProviderRoutes {
    private static final Duration TRIAL_WAIT = Duration.ofSeconds(20);

    public record Models(List<String> models) {}

    private final LlmProviders providers;
    private final LlmBackend backend;
    private final ConversationLoop loop;
    private final LlmAvailabilityCheck watch;

    LlmProviderResource(
            LlmProviders providers,
            LlmBackend backend,
            ConversationLoop loop,
            LlmAvailabilityCheck watch,
            Publisher publisher) {
        super(providers.chain(), publisher);
        this.providers = providers;
        this.backend = backend;
        this.loop = loop;
        this.watch = watch;
    }

    /** Every route that changes a provider answers with this list, so a new address is probed here. */
    @GET
    @Override
    public Listing list() {
        watch.check();
        return new Listing(super.list().providers().stream().map(this::asFound).toList());
    }

    @GET
    @Path("{id}/models")
    public Models models(@PathParam("id") String id) {
        Provider provider = providers.chain().get(id);
        return new Models(provider.ready() ? providers.modelsOf(provider) : List.of());
    }

    @Override
    protected String exercise(Provider provider) {
        watch.check();
        Provider named = providers.withModel(provider, null);
        LlmRequest ask = LlmRequest.task("", "You are testing a phone line.", "Say hello in five words or fewer.", 30);
        CompletableFuture<String> answer = new CompletableFuture<>();
        StringBuilder text = new StringBuilder();
        LlmBackend.Listener listener = new LlmBackend.Listener() {
            @Override
            public void text(String more) {
                text.append(more);
            }

            @Override
            public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
                answer.complete(ConversationText.line(SpeakableText.clean(text.toString()), 200));
            }

            @Override
            public void failed(Throwable cause) {
                answer.completeExceptionally(ProviderFailure.of(cause));
            }
        };
        loop.execute(() -> new LlmAttempt(loop, TRIAL_WAIT, listener).start(backend, named, ask));
        return named.model() + " answered: " + Futures.await(answer);
    }

    private Shown asFound(Shown shown) {
        Provider provider = providers.chain().get(shown.id());
        boolean usable = providers.usable(provider);
        return new Shown(
                shown.id(),
                shown.name(),
                shown.kind(),
                shown.url(),
                usable ? providers.withModel(provider, null).model() : shown.model(),
                shown.hasKey(),
                shown.enabled(),
                usable,
                shown.problem());
    }
}
