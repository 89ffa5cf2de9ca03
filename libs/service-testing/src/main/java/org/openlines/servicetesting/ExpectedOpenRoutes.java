package org.openlines.servicetesting;

import java.util.Set;
import java.util.stream.Collectors;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.ManagementApi.OpenRoute;

/**
 * Every route of the studio that is not the host's alone. Each service's test compares {@link Routes#openRoutes} with
 * its part, so that opening a route takes an annotation there and a line here.
 */
public final class ExpectedOpenRoutes {
    private ExpectedOpenRoutes() {}

    public static Set<OpenRoute> of(Service service) {
        return table(service)
                .lines()
                .map(line -> line.split(" +", -1))
                .map(words -> new OpenRoute(words[1], words[2], Role.valueOf(words[0])))
                .collect(Collectors.toSet());
    }

    private static String table(Service service) {
        return switch (service) {
            case DASHBOARD -> """
                VIEWER   GET   /api/events
                VIEWER   GET   /api/openapi.json
                VIEWER   GET   /api/server/status
                VIEWER   GET   /api/users/me
                VIEWER   POST  /api/users/sign-out
                PRODUCER GET   /api/host/audio
                PRODUCER GET   /api/studio-chat
                PRODUCER POST  /api/studio-chat
                """;
            case CALL_QUEUE_SERVICE -> """
                VIEWER   GET   /api/session
                VIEWER   GET   /api/shows
                VIEWER   GET   /api/shows/{}
                PRODUCER GET   /api/shows/{}/calls
                PRODUCER GET   /api/queue
                PRODUCER POST  /api/queue/drop/{}
                PRODUCER GET   /api/lines
                PRODUCER GET   /api/callbacks
                PRODUCER GET   /api/people
                PRODUCER GET   /api/people/{}
                PRODUCER GET   /api/voicemail
                PRODUCER GET   /api/voicemail/{}/audio
                PRODUCER GET   /api/calls
                PRODUCER GET   /api/calls/{}
                PRODUCER PATCH /api/calls/{}
                PRODUCER POST  /api/calls/{}/hold
                PRODUCER POST  /api/calls/{}/move
                PRODUCER POST  /api/calls/{}/cue
                PRODUCER POST  /api/calls/{}/talkback
                PRODUCER POST  /api/calls/{}/voicemail
                PRODUCER POST  /api/calls/{}/block
                """;
            case TRANSCRIPTION_SERVICE -> """
                VIEWER   GET   /api/transcript
                VIEWER   GET   /api/search
                VIEWER   GET   /api/shows/{}/transcript
                """;
            case AGENT_SERVICE -> """
                VIEWER   GET   /api/callers
                VIEWER   GET   /api/personas
                """;
            case AUDIO_ROUTER -> """
                VIEWER   GET   /api/shows/{}/audio
                VIEWER   GET   /api/shows/{}/audio/info
                PRODUCER GET   /api/mixer
                PRODUCER GET   /api/delay
                PRODUCER GET   /api/recording
                """;
            case TTS_SERVICE, TELEPHONY_GATEWAY -> "";
        };
    }
}
