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

/** Makes the synthesizer that needs no provider. Tests that are not about speech put another in its place. */
@Singleton
class LocalEngine {
    @Produces
    @Singleton
    @DefaultBean
    Synthesizer piper(Settings settings, ShowLanguage language) throws IOException, InterruptedException {
        ModelStore models = new ModelStore(settings);
        models.voices();
        Piper piper = new Piper(models.voicesDir(), language);
        // It would add seconds to every reload. A voice is also loaded when it is first asked for.
        if (!DevReload.isOn()) {
            piper.warm();
        }
        return piper;
    }
}
