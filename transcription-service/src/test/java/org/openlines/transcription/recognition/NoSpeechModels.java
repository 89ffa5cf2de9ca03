package org.openlines.transcription.recognition;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Set;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.detection.SpeechDetectors;
import org.openlines.transcription.whisper.Whisper;

/** Takes the place of Whisper and Silero in the service's tests, which send turns and no sound. */
@Singleton
class NoSpeechModels {
    @Produces
    @Singleton
    LocalWhisper whisper() {
        return new LocalWhisper(
                Set.of("en", "es"), (request, cancellation) -> new Whisper.Result("", 1, 0), wait -> {});
    }

    @Produces
    @Singleton
    SpeechDetectors detectors() {
        return () -> () -> new SpeechDetector() {
            @Override
            public float probability(short[] window) {
                return 0;
            }

            @Override
            public void reset() {}
        };
    }
}
