package org.openlines.transcription.transcripts;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Service;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

/** A host's corrections to a show's transcript. A caller's name belongs to the queue, so it is changed there first. */
@Singleton
class ShowCorrections {
    static final int MAX_TEXT = 10_000;
    static final int MAX_NAME = 80;
    private static final Duration WAIT = Duration.ofSeconds(30);

    private final Transcripts transcripts;
    private final Archive archive;
    private final Peers peers;

    ShowCorrections(Transcripts transcripts, Archive archive, Peers peers) {
        this.transcripts = transcripts;
        this.archive = archive;
        this.peers = peers;
    }

    /** Returns in how many of the show's turns. */
    int rename(String showId, String leg, String name) {
        if (!transcripts.speakers(showId).containsKey(leg)) {
            throw Problem.notFound("No caller or persona spoke on that leg in this show.");
        }
        if (!Legs.isPersona(leg)) {
            renameAtQueue(leg, name);
            archive.renameCaller(leg, name, true);
        }
        int turns = transcripts.rename(showId, leg, name);
        archive.announceRevision(showId);
        return turns;
    }

    /** In turns and speakers' names, and in what the queue holds on the show. Returns how many turns' words changed. */
    int replace(String showId, String find, String with) {
        Replacement replacement = Replacement.inAnyCase(find, with, MAX_TEXT);
        // A turn that would grow too long refuses it before anything has changed.
        transcripts
                .ofShow(showId, Instant.EPOCH, Integer.MAX_VALUE)
                .forEach(row -> replacement.applyTo(row.turn().text()));
        Map<String, String> speakers = transcripts.speakers(showId);
        List<String> calls =
                speakers.keySet().stream().filter(leg -> !Legs.isPersona(leg)).toList();
        Peers.await(peers.send(
                Service.CALL_QUEUE_SERVICE,
                "POST",
                "/internal/shows/" + Peers.segment(showId) + "/replace",
                new Corrections.Replace(find, with, calls),
                byte[].class,
                WAIT));
        int turns = transcripts.replace(showId, replacement);
        speakers.forEach((leg, name) -> {
            String after = replacement.applyTo(name);
            if (!after.equals(name) && after.length() <= MAX_NAME && !name.matches("Caller( #\\d+)?")) {
                transcripts.rename(showId, leg, after);
            }
        });
        archive.announceRevision(showId);
        return turns;
    }

    private void renameAtQueue(String callSid, String name) {
        try {
            Peers.await(peers.send(
                    Service.CALL_QUEUE_SERVICE,
                    "PUT",
                    "/internal/calls/" + Peers.segment(callSid) + "/name",
                    new Corrections.Rename(name),
                    byte[].class,
                    WAIT));
        } catch (Problem refusal) {
            // A call that the queue never logged has its name here alone.
            if (refusal.status() != 404) {
                throw refusal;
            }
        }
    }
}
