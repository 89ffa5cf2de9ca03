package org.openlines.transcription.recognition;

import jakarta.ws.rs.Path;
import java.util.List;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderRoutes;

@Path("/api/providers/stt")
public class SttProviderResource extends ProviderRoutes {
    private final RecognizerFactory recognizers;

    SttProviderResource(ProviderChain chain, Publisher publisher, RecognizerFactory recognizers) {
        super(chain, publisher);
        this.recognizers = recognizers;
    }

    @Override
    protected String exercise(Provider provider) {
        try (Recognizer recognizer = recognizers.open(provider, seconds -> {})) {
            RecognitionHints hints = new RecognitionHints("en", List.of());
            recognizer
                    .transcribe(new PhraseAudio(0, new short[PhraseAudio.RATE], hints, "", PhraseAudio.Urgency.OFF_AIR))
                    .join();
            return provider.name() + " took a second of audio and answered.";
        }
    }
}
