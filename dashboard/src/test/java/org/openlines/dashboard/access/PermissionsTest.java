package org.openlines.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PermissionsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /api/events,                        VIEWER
            GET,    /api/shows/s1/transcript,           VIEWER
            GET,    /api/queue,                         PRODUCER
            GET,    /api/host/audio,                    PRODUCER
            GET,    /api/shows/s1/calls,                PRODUCER
            PATCH,  /api/calls/CA1,                     PRODUCER
            POST,   /api/calls/CA1/talkback,            PRODUCER
            POST,   /api/calls/CA1/move,                PRODUCER
            POST,   /api/studio-chat,                   PRODUCER
            POST,   /api/queue/take/CA1,                HOST
            POST,   /api/queue/next,                    HOST
            POST,   /api/hangup/real,                   HOST
            POST,   /api/call/tony,                     HOST
            POST,   /api/voicemail/1/play,              HOST
            POST,   /api/mixer/legs/host/mute,          HOST
            POST,   /api/calls/CA1/erase,               HOST
            GET,    /api/calls/CA1/recording,           HOST
            GET,    /api/people/p1/export,              HOST
            GET,    /api/transcript/calls/CA1,          HOST
            GET,    /api/shows/s1/export/calls.csv,     HOST
            DELETE, /api/shows/s1/audio,                HOST
            GET,    /api/tokens,                        HOST
            GET,    /api/a-route-of-the-future,         HOST
            """)
    void eachRouteNeedsAtLeastItsRole(String method, String path, Role least) {
        for (Role role : Role.values()) {
            assertThat(Permissions.allow(role, method, path)).as("%s", role).isEqualTo(role.compareTo(least) <= 0);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            ,                           ,            true
            ,                           none,        true
            ,                           same-site,   false
            http://localhost:8000,      same-origin, true
            https://studio.example,     same-origin, true
            http://localhost:8001,      same-site,   false
            http://localhost:8000.test, cross-site,  false
            null,                       cross-site,  false
            """)
    void onlyTheConsolesOwnOriginIsLetIn(String origin, String fetchSite, boolean allowed) {
        Origins origins = new Origins(Optional.of(URI.create("https://studio.example")));
        assertThat(origins.allow(origin, fetchSite, "localhost:8000")).isEqualTo(allowed);
    }
}
