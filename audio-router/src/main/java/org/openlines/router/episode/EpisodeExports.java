package org.openlines.router.episode;

import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.InstantSource;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.contracts.Json;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.api.CallLogApi.LoggedCall;
import org.openlines.contracts.api.CallLogApi.LoggedShow;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.FrameSpans;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.service.Problem;

/** Makes each export of a show. Text is made on each request, so a correction shows at once. */
@Singleton
public class EpisodeExports {
    static final String EPISODE = "episode.mp3";
    public static final String STEMS = "stems.zip";
    static final String CALL_LOG = "calls.csv";
    static final List<String> TEXTS = List.of(
            "transcript.vtt",
            "transcript.srt",
            "transcript.json",
            "transcript.txt",
            "chapters.json",
            "notes.md",
            CALL_LOG);

    private static final Pattern CLIP = Pattern.compile("call-(.{1,200})\\.mp3");

    record Work(ExportQueue.Key key, ExportQueue.Inputs inputs, ExportWriter writer) {}

    private final RecordingArchive archive;
    private final ShowRecorder recorder;
    private final ShowLookup lookup;
    private final StateView state;
    private final SettledTranscripts transcripts;

    EpisodeExports(
            RecordingArchive archive, ShowRecorder recorder, ShowLookup lookup, StateView state, InstantSource clock) {
        this.transcripts = new SettledTranscripts(lookup::transcript, clock, Thread::sleep);
        this.archive = archive;
        this.recorder = recorder;
        this.lookup = lookup;
        this.state = state;
    }

    public static String clipName(String callSid) {
        return "call-" + URLEncoder.encode(callSid, StandardCharsets.UTF_8).replace("*", "%2A") + ".mp3";
    }

    /** If nothing was recorded, the episode's times count from the start of the show. */
    Episode episode(String showId) {
        Show show = lookup.show(showId).show();
        recorder.flush();
        List<LoggedCall> calls = lookup.calls(showId);
        return archive.index(showId)
                .filter(index -> !index.spans().isEmpty())
                .map(index -> Episode.of(show, index.named(lookup.names(showId, index)), calls))
                .orElseGet(() ->
                        new Episode(show, RecordingIndex.begin(show.startedAt()), new FrameSpans(List.of()), calls));
    }

    byte[] text(String showId, String file) {
        if (file.equals(CALL_LOG)) {
            return lookup.callLog(showId);
        }
        String text = switch (file) {
            case "chapters.json" -> ShowNotes.chapters(episode(showId));
            case "notes.md" -> notes(showId);
            case "transcript.vtt" -> TranscriptFormats.vtt(cues(showId));
            case "transcript.srt" -> TranscriptFormats.srt(cues(showId));
            case "transcript.json" -> TranscriptFormats.json(cues(showId));
            default -> TranscriptFormats.text(cues(showId));
        };
        return text.getBytes(StandardCharsets.UTF_8);
    }

    Work work(Episode whole, String file) {
        Matcher clip = CLIP.matcher(file);
        if (!clip.matches() && !file.equals(EPISODE) && !file.equals(STEMS)) {
            throw Problem.notFound("There is no such export. There are %s, %s, call-{call_sid}.mp3 and %s."
                    .formatted(EPISODE, STEMS, String.join(", ", TEXTS)));
        }
        if (whole.cut().length() == 0) {
            throw Problem.notFound("Nothing has been recorded in this show.");
        }
        Episode episode = clip.matches()
                ? whole.clip(clip.group(1))
                        .orElseThrow(() -> Problem.notFound("That call was not recorded on air in this show."))
                : whole;
        String showId = whole.show().id();
        boolean running = state.show().filter(show -> show.id().equals(showId)).isPresent();
        ExportWriter writer = file.equals(STEMS)
                ? new StemsZip(archive, episode)
                : new Mp3Mastering(archive, episode, ShowNotes.tags(episode, !clip.matches()));
        return new Work(
                new ExportQueue.Key(showId, clip.matches() ? clipName(clip.group(1)) : file),
                new ExportQueue.Inputs(edits(episode), episode.cut().length(), running),
                writer);
    }

    /** The cache key of an export. It includes every name, so that a corrected name invalidates the stored file. */
    private static String edits(Episode episode) {
        RecordingIndex index = episode.index();
        List<String> titles =
                episode.chapters().stream().map(Episode.Chapter::title).toList();
        List<String> names = index.tracks().stream().map(RecordedTrack::name).toList();
        return Json.text(List.of(episode.show().name(), titles, names, index.dumps(), index.bleeps()));
    }

    /** Summaries are made from the transcript, so the notes wait for it too. Without it they have none. */
    private String notes(String showId) {
        LoggedShow show = lookup.show(showId);
        try {
            transcripts.of(show);
        } catch (Unavailable e) {
            return ShowNotes.markdown(episode(showId), List.of());
        }
        return ShowNotes.markdown(episode(showId), lookup.summaries(showId));
    }

    private List<TranscriptCues.Cue> cues(String showId) {
        ShowTranscript transcript = transcripts.of(lookup.show(showId));
        Episode episode = episode(showId);
        Episode timed = episode;
        if (episode.index().spans().isEmpty()) {
            FrameSpans whole = new FrameSpans(
                    List.of(new FrameSpan(Frames.at(episode.show().startedAt()), Long.MAX_VALUE)));
            timed = new Episode(episode.show(), episode.index(), whole, episode.calls());
        }
        return TranscriptCues.of(
                timed,
                transcript.turns(),
                recorder.marks().of(showId).plus(transcript.marks().marks()));
    }
}
