package org.openlines.tts.voices;

import jakarta.inject.Singleton;
import jakarta.ws.rs.Path;
import java.util.Locale;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderRoutes;

@Singleton
@Path("/api/providers/tts")
public class TtsProviderResource extends ProviderRoutes {
    private final VoicePreviews previews;

    TtsProviderResource(ProviderChain chain, Publisher publisher, VoicePreviews previews) {
        super(chain, publisher);
        this.previews = previews;
    }

    @Override
    protected String exercise(Provider provider) {
        short[] sound = previews.hear(provider, Voice.ANNOUNCER, "Testing, one, two.");
        return String.format(
                Locale.ROOT, "It made %.1f seconds of speech.", (double) sound.length / VoicePreviews.RATE);
    }
}
