package org.openlines.transcription.recognition;

/**
 * @param noSpeech the engine's own probability that nobody spoke
 * @param logProbability the mean over its tokens; both are 0 from a provider that does not say
 */
public record RecognitionResult(String text, double noSpeech, double logProbability) {
    public static RecognitionResult of(String text) {
        return new RecognitionResult(text.strip(), 0, 0);
    }
}
