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
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Span;
import org.openlines.router.recording.Archive;
import org.openlines.router.recording.Index;
import org.openlines.router.recording.Recorder;
import org.openlines.router.recording.Spans;
import org.openlines.router.recording.Track;
import org.openlines.service.Problem;

/** Knows how each export is made. Text is made on each request, so a correction shows at once. */
@Singleton
public class Exports {
    static final String EPISODE = "episode.mp3";
    static final String STEMS = "stems.zip";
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

    record Work(Workshop.Order order, Workshop.Recipe recipe, Maker maker) {}

    private final Archive archive;
    private final Recorder recorder;
    private final Sources sources;
    private final StateView state;
    private final SettledTranscripts transcripts;

    Exports(Archive archive, Recorder recorder, Sources sources, StateView state, InstantSource clock) {
        this.transcripts = new SettledTranscripts(sources::transcript, clock, Thread::sleep);
        this.archive = archive;
        this.recorder = recorder;
        this.sources = sources;
        this.state = state;
    }

    static String clipName(String callSid) {
        return "call-" + URLEncoder.encode(callSid, StandardCharsets.UTF_8).replace("*", "%2A") + ".mp3";
    }

    /** Where nothing was recorded, its times are the show's own. */
    Episode episode(String showId) {
        Show show = sources.show(showId).show();
        recorder.flush();
        List<Script.Call> calls = sources.calls(showId);
        return archive.index(showId)
                .filter(index -> !index.spans().isEmpty())
                .map(index -> Episode.of(show, index.named(sources.names(showId, index)), calls))
                .orElseGet(() -> new Episode(show, Index.begin(show.startedAt()), new Spans(List.of()), calls));
    }

    byte[] text(String showId, String file) {
        if (file.equals(CALL_LOG)) {
            return sources.callLog(showId);
        }
        String text = switch (file) {
            case "chapters.json" -> Notes.chapters(episode(showId));
            case "notes.md" -> notes(showId);
            case "transcript.vtt" -> Transcripts.vtt(cues(showId));
            case "transcript.srt" -> Transcripts.srt(cues(showId));
            case "transcript.json" -> Transcripts.json(cues(showId));
            default -> Transcripts.text(cues(showId));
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
        Maker maker = file.equals(STEMS)
                ? new Stems(archive, episode)
                : new Mastering(archive, episode, Notes.tags(episode, !clip.matches()));
        return new Work(
                new Workshop.Order(showId, clip.matches() ? clipName(clip.group(1)) : file),
                new Workshop.Recipe(edits(episode), episode.cut().length(), running),
                maker);
    }

    /** Every name counts, so that a correction is never answered with an older file. */
    private static String edits(Episode episode) {
        Index index = episode.index();
        List<String> titles =
                episode.chapters().stream().map(Episode.Chapter::title).toList();
        List<String> names = index.tracks().stream().map(Track::name).toList();
        return Json.text(List.of(episode.show().name(), titles, names, index.dumps(), index.bleeps()));
    }

    /** Summaries are made from the transcript, so the notes wait for it too. Without it they have none. */
    private String notes(String showId) {
        Script.LoggedShow show = sources.show(showId);
        try {
            transcripts.of(show);
        } catch (Unavailable e) {
            return Notes.markdown(episode(showId), List.of());
        }
        return Notes.markdown(episode(showId), sources.summaries(showId));
    }

    private List<Cues.Cue> cues(String showId) {
        ShowTranscript transcript = transcripts.of(sources.show(showId));
        Episode episode = episode(showId);
        Episode timed = episode;
        if (episode.index().spans().isEmpty()) {
            Spans whole = new Spans(List.of(new Span(Frames.at(episode.show().startedAt()), Long.MAX_VALUE)));
            timed = new Episode(episode.show(), episode.index(), whole, episode.calls());
        }
        return Cues.of(
                timed,
                transcript.turns(),
                recorder.marks().of(showId).plus(transcript.marks().marks()));
    }
}
