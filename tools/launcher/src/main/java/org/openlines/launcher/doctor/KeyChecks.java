package org.openlines.launcher.doctor;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Settings;

/** Tries each provider's key on a route that costs nothing. */
final class KeyChecks {
    /** @param header with {@code %s} for the key */
    private record Vendor(String name, String prefix, String url, String path, String header) {}

    private static final String BEARER = "Authorization: Bearer %s";
    private static final List<Vendor> VENDORS = List.of(
            new Vendor("OpenRouter", "OPENROUTER", "https://openrouter.ai/api/v1", "/key", BEARER),
            new Vendor("OpenAI", "OPENAI", "https://api.openai.com/v1", "/models", BEARER),
            new Vendor(
                    "Anthropic",
                    "ANTHROPIC",
                    "https://api.anthropic.com/v1",
                    "/models",
                    "x-api-key: %s\nanthropic-version: 2023-06-01"),
            new Vendor(
                    "ElevenLabs",
                    "ELEVENLABS",
                    "https://api.elevenlabs.io",
                    "/v2/voices?page_size=1",
                    "xi-api-key: %s"),
            new Vendor("Deepgram", "DEEPGRAM", "https://api.deepgram.com/v1", "/projects", "Authorization: Token %s"),
            new Vendor(
                    "Cartesia",
                    "CARTESIA",
                    "https://api.cartesia.ai",
                    "/voices?limit=1",
                    "X-API-Key: %s\nCartesia-Version: 2026-03-01"));
    private static final List<String> MODEL_SETTINGS =
            List.of("OPENLINES_LLM_URL", "OPENROUTER_API_KEY", "OPENAI_API_KEY", "ANTHROPIC_API_KEY");

    private KeyChecks() {}

    static List<Finding> run(Settings settings) {
        List<Finding> findings = new ArrayList<>();
        for (String prefix : List.of("OPENLINES_LLM", "OPENLINES_STT", "OPENLINES_TTS")) {
            settings.url(prefix + "_URL").ifPresent(url -> findings.add(server(settings, prefix, url)));
        }
        for (Vendor vendor : VENDORS) {
            settings.text(vendor.prefix() + "_API_KEY").ifPresent(key -> findings.add(vendor(settings, vendor, key)));
        }
        if (MODEL_SETTINGS.stream().allMatch(name -> settings.text(name).isEmpty())) {
            findings.add(ollama(settings));
        }
        return findings;
    }

    private static Finding vendor(Settings settings, Vendor vendor, String key) {
        String setting = vendor.prefix() + "_API_KEY";
        if (!key.matches("[!-~]+")) {
            return Finding.fail(setting + " holds a space or a character that no key has. Copy it again.");
        }
        URI url = settings.url(vendor.prefix() + "_API_URL").orElse(URI.create(vendor.url()));
        Map<String, String> headers = new HashMap<>();
        vendor.header()
                .lines()
                .map(line -> line.split(": ", 2))
                .forEach(parts -> headers.put(parts[0], parts[1].replace("%s", key)));
        Optional<Probe> answer = Probe.get(url + vendor.path(), headers);
        if (answer.isEmpty()) {
            return Finding.fail(vendor.name() + " cannot be reached at " + url.getHost() + ". Check the network.");
        }
        if (answer.get().refused()) {
            return Finding.fail(
                    vendor.name() + " refuses " + setting + ". Make a new key there, with permission to read as well.");
        }
        return answer.get().ok()
                ? Finding.ok(vendor.name() + " accepts its key.")
                : Finding.warn(vendor.name() + " answered " + answer.get().status()
                        + ". Try it in the console, under Settings.");
    }

    private static Finding server(Settings settings, String prefix, URI url) {
        Map<String, String> headers = settings.text(prefix + "_KEY")
                .map(key -> Map.of("Authorization", "Bearer " + key))
                .orElse(Map.of());
        Optional<Probe> answer = Probe.get(url + "/models", headers);
        String server = "The server in " + prefix + "_URL";
        if (answer.isEmpty()) {
            return Finding.fail(server + " does not answer. Start it, or correct the address.");
        }
        if (answer.get().refused()) {
            return Finding.fail(server + " refuses the key. Set " + prefix + "_KEY.");
        }
        if (!answer.get().ok()) {
            return Finding.warn(
                    server + " answered " + answer.get().status() + " for /models. The address usually ends in /v1.");
        }
        if (settings.text(prefix + "_MODEL")
                .filter(model -> !answer.get().body().contains(model))
                .isPresent()) {
            return Finding.warn(server + " does not list the model in " + prefix + "_MODEL. Check its name.");
        }
        return Finding.ok(server + " answers.");
    }

    private static Finding ollama(Settings settings) {
        String host = settings.text("OLLAMA_HOST").orElse("127.0.0.1");
        String url = (host.contains("://") ? host : "http://" + host + (host.contains(":") ? "" : ":11434"))
                .replaceAll("/+$", "");
        Optional<Probe> answer = Probe.get(url + "/v1/models", Map.of()).filter(Probe::ok);
        if (answer.isEmpty()) {
            return Finding.warn("The settings name no language model, and AI callers need one to answer."
                    + " Start Ollama, set OPENROUTER_API_KEY, or add one in the console.");
        }
        return answer.get().body().contains("\"id\"")
                ? Finding.ok("Ollama is running, and has a model.")
                : Finding.warn("Ollama is running without a model. Run: ollama pull llama3.2");
    }
}
