package org.openlines.tts.voices;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Wav;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderFailure;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.tts.speech.VoiceCatalog;
import org.openlines.tts.speech.VoiceInfo;

@Path(VoiceResource.PATH)
public class VoiceResource {
    public record Shown(String id, String name, String provider, String gender) {}

    public record Listing(List<Shown> voices) {}

    public record Preview(
            @Nullable String id,
            @Nullable String gender,
            int variant,
            @Nullable String text) {}

    static final String PATH = "/api/voices";

    private static final int MAX_ID = 200;
    private static final int MAX_TEXT = 300;

    private final ProviderChain chain;
    private final VoiceCatalog catalog;
    private final VoicePreviews previews;

    VoiceResource(ProviderChain chain, VoiceCatalog catalog, VoicePreviews previews) {
        this.chain = chain;
        this.catalog = catalog;
        this.previews = previews;
    }

    @GET
    public Listing list() {
        Map<Provider, CompletableFuture<List<VoiceInfo>>> asked = new LinkedHashMap<>();
        chain.all().stream().filter(Provider::ready).forEach(provider -> asked.put(provider, catalog.voices(provider)));
        List<Shown> voices = new ArrayList<>();
        asked.forEach((provider, answer) -> answer.join()
                .forEach(voice -> voices.add(
                        new Shown(provider.id() + ":" + voice.id(), voice.name(), provider.id(), voice.gender()))));
        return new Listing(voices);
    }

    @POST
    @Path("preview")
    public Response preview(@Nullable Preview given) {
        Preview body = Fields.body(given);
        Fields fields = new Fields();
        String text =
                Objects.requireNonNullElse(fields.optionalText("text", body.text(), MAX_TEXT), VoicePreviews.SAMPLE);
        String gender =
                Objects.requireNonNullElse(fields.optionalText("gender", body.gender(), MAX_ID), VoiceInfo.FEMALE);
        Voice voice = new Voice(fields.optionalText("id", body.id(), MAX_ID), gender, body.variant(), Map.of());
        fields.check();
        Provider provider = providerOf(voice);
        try {
            return Response.ok(Wav.of(previews.hear(provider, voice, text), VoicePreviews.RATE, 1), "audio/wav")
                    .build();
        } catch (ProviderFailure e) {
            throw new Problem(502, provider.name() + " " + e.getMessage() + ".");
        }
    }

    private Provider providerOf(Voice voice) {
        String id = VoiceCatalog.providerOf(voice);
        Provider provider = id == null ? chain.candidates(null).get(0) : chain.get(id);
        if (!provider.ready()) {
            throw Problem.badRequest(provider.name() + " is turned off, or still needs its key or address.");
        }
        if (provider.kind() == Provider.Kind.LOCAL
                && id != null
                && !id.equals(voice.id())
                && catalog.voices(provider).join().stream()
                        .noneMatch(each -> (id + ":" + each.id()).equals(voice.id()))) {
            throw Problem.notFound("That voice is not installed. GET /api/voices lists those that are.");
        }
        return provider;
    }
}
