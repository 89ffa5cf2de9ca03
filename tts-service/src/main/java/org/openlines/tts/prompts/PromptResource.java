package org.openlines.tts.prompts;

import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Prompt;
import org.openlines.contracts.Voice;
import org.openlines.service.Fields;

/** Speech for the other services. */
@Path("/internal/speech")
public class PromptResource {
    /** A {@link Prompt} as it may arrive. */
    public record Body(
            @Nullable String text,
            @Nullable Integer rate,
            @Nullable VoiceBody voice) {}

    public record VoiceBody(
            @Nullable String id,
            @Nullable String gender,
            int variant,
            @Nullable Map<String, String> pronunciations) {
        Voice whole() {
            return new Voice(
                    id,
                    Objects.requireNonNullElse(gender, Voice.ANNOUNCER.gender()),
                    variant,
                    Objects.requireNonNullElse(pronunciations, Map.of()));
        }
    }

    private static final int MAX_TEXT = 4_000;
    private static final List<Integer> RATES = List.of(8_000, 16_000, 22_050, 24_000, 44_100, 48_000);

    private final PromptRenderer prompts;

    PromptResource(PromptRenderer prompts) {
        this.prompts = prompts;
    }

    @POST
    @Blocking
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    public CompletionStage<byte[]> speak(@Nullable Body given) {
        Body body = Fields.body(given);
        Fields fields = new Fields();
        String text = fields.text("text", body.text(), MAX_TEXT);
        int rate = Objects.requireNonNullElse(body.rate(), 0);
        if (!RATES.contains(rate)) {
            fields.reject("rate", "must be one of " + RATES);
        }
        fields.check();
        return prompts.speak(new Prompt(
                text,
                rate,
                body.voice() == null ? Voice.ANNOUNCER : body.voice().whole()));
    }
}
