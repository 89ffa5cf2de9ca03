package org.openlines.router.episode;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.openlines.contracts.Json;
import org.openlines.contracts.api.AgentApi.CallSummary;
import org.openlines.router.ffmpeg.Ffmpeg;
import org.openlines.router.mixer.Frames;

/** What describes an episode: chapters, show notes and tags. Each says so when a voice in it is an AI's. */
final class ShowNotes {
    private ShowNotes() {}

    static String chapters(Episode episode) {
        ObjectNode root = Json.MAPPER
                .createObjectNode()
                .put("version", "1.2.0")
                .put("title", episode.show().name());
        if (!episode.aiVoices().isEmpty()) {
            root.put("description", Episode.AI_NOTICE);
        }
        ArrayNode chapters = root.putArray("chapters");
        episode.chapters()
                .forEach(chapter -> chapters.addObject()
                        .put("startTime", chapter.start())
                        .put("endTime", chapter.end())
                        .put("title", chapter.title()));
        return root.toPrettyString();
    }

    static String markdown(Episode episode, List<CallSummary> summaries) {
        StringBuilder out = new StringBuilder("# " + escape(episode.show().name()) + "\n\n");
        out.append("Length: ")
                .append(TranscriptFormats.clock(episode.seconds()))
                .append("\n\n");
        if (!episode.aiVoices().isEmpty()) {
            out.append("**%s** These callers are not real people: %s.\n\n"
                    .formatted(Episode.AI_NOTICE, escape(String.join(", ", episode.aiVoices()))));
        }
        for (Episode.Segment segment : episode.segments()) {
            out.append("- %s **%s**"
                    .formatted(
                            TranscriptFormats.clock(
                                    episode.secondsAt(segment.span().from())),
                            escape(segment.title())));
            summaryOf(segment, summaries).ifPresent(summary -> out.append(". ").append(escape(summary)));
            out.append('\n');
        }
        return out.toString();
    }

    /** For FFmpeg, which writes them as ID3 frames. */
    static String tags(Episode episode, boolean withChapters) {
        StringBuilder out = new StringBuilder(Ffmpeg.METADATA)
                .append(Ffmpeg.tag("title", episode.show().name()))
                .append(Ffmpeg.tag("genre", "Podcast"));
        if (!episode.aiVoices().isEmpty()) {
            out.append(Ffmpeg.tag("comment", Episode.AI_NOTICE)).append(Ffmpeg.tag("ai-content", "true"));
        }
        for (Episode.Chapter chapter : withChapters ? episode.chapters() : List.<Episode.Chapter>of()) {
            out.append("[CHAPTER]\nTIMEBASE=1/1000\nSTART=").append(Math.round(1_000 * chapter.start()));
            out.append("\nEND=")
                    .append(Math.round(1_000 * chapter.end()))
                    .append('\n')
                    .append(Ffmpeg.tag("title", chapter.title()));
        }
        return out.toString();
    }

    /** agent-service gives only summaries that were made from what is public. */
    private static Optional<String> summaryOf(Episode.Segment segment, List<CallSummary> summaries) {

        Instant began = Frames.time(segment.span().from());
        return summaries.stream()
                .filter(summary -> summary.leg().equals(segment.leg())
                        && summary.endedAt() != null
                        && summary.endedAt().isAfter(began))
                .min(Comparator.comparing(summary -> Objects.requireNonNull(summary.endedAt())))
                .map(CallSummary::summary)
                .filter(summary -> !summary.isEmpty());
    }

    private static String escape(String text) {
        return TranscriptCues.plain(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replaceAll("[\\\\`*_\\[\\]#~|]", "\\\\$0");
    }
}
