package org.openlines.contracts;

/** What transcription-service announces about stored turns. */
public sealed interface TranscriptEvent extends Event {
    /**
     * Stored turns of the show were corrected, renamed, erased or marked, or one came late. Whatever was made from
     * them is to be made again from the {@link ShowTranscript}.
     */
    record TranscriptRevised(String showId) implements TranscriptEvent {
        @Override
        public String key() {
            return showId;
        }
    }
}
