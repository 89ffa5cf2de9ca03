package org.openlines.transcription.recognition;

import java.util.concurrent.CompletableFuture;

/** Turns one leg's speech into words. No method blocks. */
public interface Recognizer extends AutoCloseable {
    /** A phrase's audio as it comes, from sample {@code offset}, for a provider that works ahead. */
    default void follow(long phrase, int offset, short[] audio, RecognitionHints hints) {}

    /** Cancelling the result stops the work. */
    CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech);

    @Override
    default void close() {}
}
