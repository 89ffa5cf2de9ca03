package org.openlines.transcription.recognition;

import jakarta.ws.rs.Path;
import java.util.List;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderChain;
import org.openlines.service.providers.ProviderRoutes;

@Path("/api/providers/stt")
public class ProvidersResource extends ProviderRoutes {
    private final Recognizers recognizers;

    ProvidersResource(ProviderChain chain, Publisher publisher, Recognizers recognizers) {
        super(chain, publisher);
        this.recognizers = recognizers;
    }

    @Override
    protected String exercise(Provider provider) {
        try (Recognizer recognizer = recognizers.open(provider, seconds -> {})) {
            Hints hints = new Hints("en", List.of());
            recognizer
                    .transcribe(new Speech(0, new short[Speech.RATE], hints, "", Speech.Urgency.OFF_AIR))
                    .join();
            return provider.name() + " took a second of audio and answered.";
        }
    }
}
