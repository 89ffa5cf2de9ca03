package org.openlines.tts;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import org.openlines.contracts.Settings;
import org.openlines.models.ModelStore;
import org.openlines.service.DevReload;
import org.openlines.tts.piper.Piper;
import org.openlines.tts.speech.Synthesizer;

/** Produces the local synthesizer. Tests that are not about speech replace it. */
@Singleton
class PiperProducer {
    @Produces
    @Singleton
    @DefaultBean
    Synthesizer piper(Settings settings, ShowLanguage language) throws IOException, InterruptedException {
        ModelStore models = new ModelStore(settings);
        models.voices();
        Piper piper = new Piper(models.voicesDir(), language);
        // Warming up would add seconds to each reload in dev mode. A voice also loads on first use.
        if (!DevReload.isOn()) {
            piper.warm();
        }
        return piper;
    }
}
