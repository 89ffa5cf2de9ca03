package org.openlines.tts.voices;

import jakarta.inject.Singleton;
import java.time.InstantSource;
import org.openlines.contracts.Voice;
import org.openlines.providers.Provider;
import org.openlines.service.Problem;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.SynthesisBuffer;
import org.openlines.tts.speech.SynthesisPriority;
import org.openlines.tts.text.TextNormalizer;

/** Lets the host hear one provider, with no fallback and no cache to hide a fault. */
@Singleton
class VoicePreviews {
    static final int RATE = 24_000;
    static final String SAMPLE = "Hi, thanks for taking my call. I have been listening for years.";

    private final FailoverSpeaker speaker;
    private final TextNormalizer normalizer;
    private final InstantSource clock;

    VoicePreviews(FailoverSpeaker speaker, TextNormalizer normalizer, InstantSource clock) {
        this.speaker = speaker;
        this.normalizer = normalizer;
        this.clock = clock;
    }

    short[] hear(Provider provider, Voice voice, String written) {
        String text = normalizer.of(written, voice);
        if (text.isEmpty()) {
            throw Problem.badRequest("text has no words to say.");
        }
        SynthesisBuffer buffer = new SynthesisBuffer();
        try {
            speaker.speakWith(
                    provider,
                    new FailoverSpeaker.Request("previews", text, voice, SynthesisPriority.prompt(clock.instant())),
                    buffer);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.unavailable("The speech service is stopping.");
        }
        return buffer.at(RATE);
    }
}
