package org.openlines.agent.common.models;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.config.AgentConfig;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;
import org.openlines.providers.BoundedResponses;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;

/** The language model providers, and which models the servers among them were found to have. */
public final class LlmProviders {
    static final String CUSTOM = "custom";
    static final String ANTHROPIC = "anthropic";
    static final String OPENAI = "openai";
    static final String OPENROUTER = "openrouter";
    static final String OLLAMA = "ollama";
    static final List<String> IDS = List.of(CUSTOM, ANTHROPIC, OPENAI, OPENROUTER, OLLAMA);

    private static final Duration LISTING_WAIT = Duration.ofSeconds(2);
    private static final int OLLAMA_PORT = 11434;

    private final ProviderChain chain;
    private final HttpClient http;
    private final Map<String, String> found = new ConcurrentHashMap<>();

    public LlmProviders(ProviderChain chain, HttpClient http) {
        this.chain = chain;
        this.http = http;
    }

    /** Every provider as the settings give it, the one on this computer last. */
    public static List<Provider> known(AgentConfig config, Settings settings) {
        URI ollama = config.ollama() ? ollamaAddress(config.ollamaHost()) : null;
        return List.of(
                Provider.server(CUSTOM, "OpenAI-compatible server", settings, "OPENLINES_LLM", ""),
                Provider.vendor(
                        ANTHROPIC,
                        "Anthropic",
                        settings,
                        "ANTHROPIC",
                        "https://api.anthropic.com/v1",
                        "claude-haiku-4-5"),
                Provider.vendor(OPENAI, "OpenAI", settings, "OPENAI", "https://api.openai.com/v1", "gpt-4.1-mini"),
                Provider.vendor(
                        OPENROUTER,
                        "OpenRouter",
                        settings,
                        "OPENROUTER",
                        "https://openrouter.ai/api/v1",
                        "openai/gpt-4.1-mini"),
                new Provider(OLLAMA, "Ollama", Provider.Kind.SERVER, ollama, "", null, true));
    }

    public ProviderChain chain() {
        return chain;
    }

    /** In the order to try them, each with the model to ask for. */
    public List<Provider> candidates(ModelChoice choice) {
        List<Provider> ready = chain.candidates(choice.provider());
        // A model that is named without a provider belongs to the first one, even while that one is in its cool-down.
        String owner = choice.provider() != null
                ? choice.provider()
                : chain.all().stream()
                        .filter(this::usable)
                        .map(Provider::id)
                        .findFirst()
                        .orElse("");
        return ready.stream()
                .filter(this::usable)
                .map(provider -> withModel(provider, provider.id().equals(owner) ? choice.model() : null))
                .toList();
    }

    boolean usable(Provider provider) {
        return provider.ready() && (!provider.id().equals(OLLAMA) || found.containsKey(OLLAMA));
    }

    Provider withModel(Provider provider, @Nullable String wanted) {
        String own = provider.model().isEmpty() ? found.getOrDefault(provider.id(), "default") : provider.model();
        return new Provider(
                provider.id(),
                provider.name(),
                provider.kind(),
                provider.url(),
                wanted == null ? own : wanted,
                provider.key(),
                provider.enabled());
    }

    /** Looks for an Ollama, and for the model of a server that was given none. Blocks. */
    public void discover() {
        for (Provider provider : chain.all()) {
            if (provider.ready()
                    && (provider.id().equals(OLLAMA) || provider.model().isEmpty())) {
                modelsOf(provider).stream()
                        .findFirst()
                        .ifPresentOrElse(model -> found.put(provider.id(), model), () -> found.remove(provider.id()));
            }
        }
    }

    /** The chat models that a provider lists, or none if it does not answer. Blocks. */
    List<String> modelsOf(Provider provider) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(provider.at("/models")).timeout(LISTING_WAIT);
        if (provider.key() != null && provider.id().equals(ANTHROPIC)) {
            request.header("x-api-key", provider.key()).header("anthropic-version", "2023-06-01");
        } else if (provider.key() != null) {
            request.header("Authorization", "Bearer " + provider.key());
        }
        try {
            String body =
                    BoundedResponses.fetch(http, request.build(), LISTING_WAIT).body();
            return Json.read(body, JsonNode.class)
                    .path("data")
                    .valueStream()
                    .map(model -> model.path("id").asText())
                    .filter(id -> !id.isEmpty() && !id.matches("(?i).*(embed|minilm|bge-|whisper|tts).*"))
                    .toList();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        } catch (IOException | RuntimeException e) {
            return List.of();
        }
    }

    /** {@code OLLAMA_HOST} as Ollama itself reads it: the scheme and the port may be left out. */
    private static URI ollamaAddress(String given) {
        String host = given.replaceFirst("^:", "127.0.0.1:");
        if (!host.contains("://")) {
            host = "http://" + host + (host.matches(".*:\\d+/?") ? "" : ":" + OLLAMA_PORT);
        }
        Settings named = new Settings(Map.of("OLLAMA_HOST", host.replace("//0.0.0.0", "//127.0.0.1")));
        return URI.create(named.url("OLLAMA_HOST").orElseThrow() + "/v1");
    }
}
