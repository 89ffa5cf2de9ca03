package org.openlines.router.episode;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Service;
import org.openlines.contracts.ShowTranscript;
import org.openlines.messaging.Unavailable;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.service.Peers;

/** Fetches a show's log, transcript, names and summaries from the services that own them. */
@Singleton
public class ShowLookup {
    private static final Duration WAIT = Duration.ofSeconds(15);

    private final Peers peers;

    ShowLookup(Peers peers) {
        this.peers = peers;
    }

    ShowRecords.LoggedShow show(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, ""), ShowRecords.LoggedShow.class);
    }

    List<ShowRecords.Call> calls(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, "/calls"), ShowRecords.Calls.class)
                .calls();
    }

    byte[] callLog(String id) {
        return get(Service.CALL_QUEUE_SERVICE, path(id, "/calls.csv"), byte[].class);
    }

    /** @param until the moment that the answer's {@code settled} is about */
    ShowTranscript transcript(String id, Instant until) {
        return get(Service.TRANSCRIPTION_SERVICE, internalPath(id, "/transcript?until=" + until), ShowTranscript.class);
    }

    /** Today's name for each caller's, voicemail's and persona's track, by leg. */
    Map<String, String> names(String id, RecordingIndex index) {
        Map<String, String> names = new HashMap<>();
        List<String> sids = index.tracks().stream()
                .filter(track -> track.kind() == RouterState.Kind.CALLER || track.kind() == RouterState.Kind.VOICEMAIL)
                .map(track -> Legs.callOf(track.leg()))
                .distinct()
                .toList();
        if (!sids.isEmpty()) {
            peers.post(
                            Service.CALL_QUEUE_SERVICE,
                            "/internal/calls/names",
                            new Corrections.NameQuery(sids),
                            Corrections.Names.class)
                    .names()
                    .forEach((sid, name) -> {
                        names.put(sid, name);
                        names.put(Legs.voicemail(sid), name);
                    });
        }
        if (index.tracks().stream().anyMatch(track -> track.kind() == RouterState.Kind.PERSONA)) {
            names.putAll(
                    peers.get(Service.TRANSCRIPTION_SERVICE, internalPath(id, "/personas"), Corrections.Names.class)
                            .names());
        }
        return names;
    }

    /** Empty while a service is down; playback then uses the names that were recorded. */
    Map<String, String> namesIfReachable(String id, RecordingIndex index) {
        try {
            return names(id, index);
        } catch (Unavailable e) {
            return Map.of();
        }
    }

    /** Empty while agent-service is down; the show notes then have no summaries. */
    List<ShowRecords.Summary> summaries(String id) {
        try {
            return get(Service.AGENT_SERVICE, internalPath(id, "/summaries"), ShowRecords.Summaries.class)
                    .calls();
        } catch (Unavailable e) {
            return List.of();
        }
    }

    private <T> T get(Service service, String path, Class<T> answer) {
        return Peers.await(peers.send(service, "GET", path, null, answer, WAIT));
    }

    private static String path(String id, String rest) {
        return "/api/shows/" + Peers.segment(id) + rest;
    }

    private static String internalPath(String id, String rest) {
        return "/internal/shows/" + Peers.segment(id) + rest;
    }
}
