package org.openlines.contracts;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Bodies of the internal requests by which one correction reaches every record. A caller's name is kept with the call,
 * by call-queue-service. Others hold the call's id, and look the name up or follow {@link QueueEvent.CallerRenamed}.
 */
public final class Corrections {
    /** What a caller is called whose name is unknown, was emptied, or has expired. */
    public static final String NAMELESS = "Caller";

    private Corrections() {}

    /**
     * {@code PUT /internal/calls/{call_sid}/name} on the queue, for a live or a logged call. It counts as typed by a
     * person, and renames the call's person too. 404 if the queue does not know the call.
     */
    public record Rename(String name) {}

    /** {@code POST /internal/calls/names} on the queue; the answer is {@link Names}. */
    public record NameQuery(List<String> callSids) {}

    /**
     * Also the answer to {@code GET /internal/shows/{id}/personas} on transcription-service, by the personas' legs.
     *
     * @param names by call_sid, {@link #NAMELESS} where there is none; a call that is not known is left out
     */
    public record Names(Map<String, String> names) {}

    /**
     * {@code POST /internal/shows/{id}/replace} on the queue; the answer is {@link Replaced}. It replaces whole words, in any case, in what it holds on that show.
     *
     * @param voicemails the calls whose voicemail the show aired
     */
    public record Replace(String find, String replace, List<String> voicemails) {
        public String applyTo(String text) {
            return Pattern.compile(
                            "(?<![\\p{L}\\p{N}])" + Pattern.quote(find) + "(?![\\p{L}\\p{N}])",
                            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    .matcher(text)
                    .replaceAll(Matcher.quoteReplacement(replace));
        }
    }

    /** @param records how many changed */
    public record Replaced(int records) {}
}
