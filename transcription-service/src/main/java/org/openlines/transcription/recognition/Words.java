package org.openlines.transcription.recognition;

/**
 * @param noSpeech the engine's own probability that nobody spoke
 * @param logProbability the mean over its tokens; both are 0 from a provider that does not say
 */
public record Words(String text, double noSpeech, double logProbability) {
    public static Words of(String text) {
        return new Words(text.strip(), 0, 0);
    }
}
