package org.openlines.transcription.transcripts;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.service.Problem;

/** A host's corrections to a show's transcript. A caller's name belongs to the queue, so it is changed there first. */
@Singleton
class ShowCorrections {
    static final int MAX_TEXT = 10_000;
    static final int MAX_NAME = 80;

    private final TurnRepository transcripts;
    private final TurnArchiver archiver;
    private final CallLogApi callLog;

    ShowCorrections(TurnRepository transcripts, TurnArchiver archiver, CallLogApi callLog) {
        this.transcripts = transcripts;
        this.archiver = archiver;
        this.callLog = callLog;
    }

    /** Returns in how many of the show's turns. */
    int rename(String showId, String leg, String name) {
        if (!transcripts.speakers(showId).containsKey(leg)) {
            throw Problem.notFound("No caller or persona spoke on that leg in this show.");
        }
        if (!Legs.isPersona(leg)) {
            renameAtQueue(leg, name);
            archiver.renameCaller(leg, name, true);
        }
        int turns = transcripts.rename(showId, leg, name);
        archiver.announceRevision(showId);
        return turns;
    }

    /** In turns and speakers' names, and in what the queue holds on the show. Returns how many turns' words changed. */
    int replace(String showId, String find, String with) {
        WordReplacement replacement = WordReplacement.inAnyCase(find, with, MAX_TEXT);
        // A turn that would grow too long refuses it before anything has changed.
        transcripts
                .ofShow(showId, Instant.EPOCH, Integer.MAX_VALUE)
                .forEach(row -> replacement.applyTo(row.turn().text()));
        Map<String, String> speakers = transcripts.speakers(showId);
        List<String> calls =
                speakers.keySet().stream().filter(leg -> !Legs.isPersona(leg)).toList();
        callLog.replace(showId, new Corrections.Replace(find, with, calls));
        int turns = transcripts.replace(showId, replacement);
        speakers.forEach((leg, name) -> {
            String after = replacement.applyTo(name);
            if (!after.equals(name) && after.length() <= MAX_NAME && !name.matches("Caller( #\\d+)?")) {
                transcripts.rename(showId, leg, after);
            }
        });
        archiver.announceRevision(showId);
        return turns;
    }

    private void renameAtQueue(String callSid, String name) {
        try {
            callLog.rename(callSid, new Corrections.Rename(name));
        } catch (Problem refusal) {
            // A call that the queue never logged has its name here alone.
            if (refusal.status() != 404) {
                throw refusal;
            }
        }
    }
}
