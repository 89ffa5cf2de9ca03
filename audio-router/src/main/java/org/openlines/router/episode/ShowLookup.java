package org.openlines.router.episode;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.api.AgentApi;
import org.openlines.contracts.api.AgentApi.CallSummary;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.contracts.api.CallLogApi.LoggedCall;
import org.openlines.contracts.api.CallLogApi.LoggedShow;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.messaging.Unavailable;
import org.openlines.router.recording.RecordingIndex;

/** Fetches a show's log, transcript, names and summaries from the services that own them. */
@Singleton
public class ShowLookup {
    private final CallLogApi callLog;
    private final TranscriptionApi transcription;
    private final AgentApi agents;

    ShowLookup(CallLogApi callLog, TranscriptionApi transcription, AgentApi agents) {
        this.callLog = callLog;
        this.transcription = transcription;
        this.agents = agents;
    }

    LoggedShow show(String id) {
        return callLog.loggedShow(id);
    }

    List<LoggedCall> calls(String id) {
        return callLog.calls(id).calls();
    }

    byte[] callLog(String id) {
        return callLog.callsAsCsv(id);
    }

    /** @param until the moment that the answer's {@code settled} is about */
    ShowTranscript transcript(String id, Instant until) {
        return transcription.transcript(id, until);
    }

    /** The current name for each caller's, voicemail's and persona's track, by leg. */
    Map<String, String> names(String id, RecordingIndex index) {
        Map<String, String> names = new HashMap<>();
        List<String> sids = index.tracks().stream()
                .filter(track -> track.kind() == RouterState.Kind.CALLER || track.kind() == RouterState.Kind.VOICEMAIL)
                .map(track -> Legs.callOf(track.leg()))
                .distinct()
                .toList();
        if (!sids.isEmpty()) {
            callLog.names(new Corrections.NameQuery(sids)).names().forEach((sid, name) -> {
                names.put(sid, name);
                names.put(Legs.voicemail(sid), name);
            });
        }
        if (index.tracks().stream().anyMatch(track -> track.kind() == RouterState.Kind.PERSONA)) {
            names.putAll(transcription.personaNames(id).names());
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
    List<CallSummary> summaries(String id) {
        try {
            return agents.summaries(id).calls();
        } catch (Unavailable e) {
            return List.of();
        }
    }
}
