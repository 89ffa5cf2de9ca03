package org.openlines.tts.voices;

import jakarta.inject.Singleton;
import java.time.InstantSource;
import org.openlines.contracts.Voice;
import org.openlines.service.Problem;
import org.openlines.service.providers.Provider;
import org.openlines.tts.speech.Speaker;
import org.openlines.tts.speech.Take;
import org.openlines.tts.speech.Urgency;
import org.openlines.tts.wording.SpokenForm;

/** Lets the host hear one provider, with no fallback and no cache to hide a fault. */
@Singleton
class Auditions {
    static final int RATE = 24_000;
    static final String SAMPLE = "Hi, thanks for taking my call. I have been listening for years.";

    private final Speaker speaker;
    private final SpokenForm spokenForm;
    private final InstantSource clock;

    Auditions(Speaker speaker, SpokenForm spokenForm, InstantSource clock) {
        this.speaker = speaker;
        this.spokenForm = spokenForm;
        this.clock = clock;
    }

    short[] hear(Provider provider, Voice voice, String written) {
        String text = spokenForm.of(written, voice);
        if (text.isEmpty()) {
            throw Problem.badRequest("text has no words to say.");
        }
        Take take = new Take();
        try {
            speaker.speakWith(
                    provider, new Speaker.Request("previews", text, voice, Urgency.prompt(clock.instant())), take);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("The speech service is stopping.");
        }
        return take.at(RATE);
    }
}
