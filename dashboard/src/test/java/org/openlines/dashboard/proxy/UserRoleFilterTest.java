package org.openlines.dashboard.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;
import org.openlines.service.roles.RouteRoles;
import org.openlines.servicetesting.ExpectedOpenRoutes;

class UserRoleFilterTest {
    private Instant now = Instant.EPOCH;
    private Function<Service, Set<ManagementApi.OpenRoute>> declared = ExpectedOpenRoutes::of;
    private final UserRoleFilter filter = new UserRoleFilter(
            () -> new RouteRoles(ExpectedOpenRoutes.of(Service.DASHBOARD)),
            owner -> CompletableFuture.completedFuture(owner)
                    .thenApply(service -> new ManagementApi.OpenRoutes(List.copyOf(declared.apply(service)))),
            () -> now);

    @ParameterizedTest
    @CsvSource(textBlock = """
        GET,    /api/events,                        VIEWER
        GET,    /api/shows/s1/transcript,           VIEWER
        HEAD,   /api/shows/s1/audio,                VIEWER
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
        POST,   /process-queue,                     HOST
        PUT,    /api/media/music/a.wav,             HOST
        GET,    /api/calls/CA1/recording,           HOST
        GET,    /api/people/p1/export,              HOST
        GET,    /api/transcript/calls/CA1,          HOST
        GET,    /api/shows/s1/calls.csv,            HOST
        GET,    /api/shows/s1/export/calls.csv,     HOST
        DELETE, /api/shows/s1/audio,                HOST
        GET,    /api/tokens,                        HOST
        GET,    /api/a-route-of-the-future,         HOST
        """)
    void eachRouteNeedsAtLeastItsRole(String method, String path, Role least) {
        for (Role role : Role.values()) {
            assertThat(status(role, method, path)).as("%s", role).isEqualTo(role.compareTo(least) <= 0 ? 200 : 403);
        }
    }

    @Test
    void nothingIsPassedToAServiceThatHasNeverStatedItsRoles() {
        declared = UserRoleFilterTest::down;

        assertThat(status(Role.VIEWER, "GET", "/api/shows")).isEqualTo(503);
    }

    @Test
    void theLastKnownRolesHoldWhileAServiceIsDown() {
        assertThat(status(Role.VIEWER, "GET", "/api/shows")).isEqualTo(200);
        declared = UserRoleFilterTest::down;
        now = now.plusSeconds(60);

        assertThat(status(Role.VIEWER, "GET", "/api/shows")).isEqualTo(200);
        assertThat(status(Role.VIEWER, "GET", "/api/queue")).isEqualTo(403);
    }

    @Test
    void aRouteThatAnUpgradeOpensIsFound() {
        assertThat(status(Role.VIEWER, "GET", "/api/queue")).isEqualTo(403);
        declared = service -> Set.of(new ManagementApi.OpenRoute("GET", "/api/queue", Role.VIEWER));
        now = now.plusSeconds(6);

        assertThat(status(Role.VIEWER, "GET", "/api/queue")).isEqualTo(200);
    }

    private int status(Role role, String method, String path) {
        return filter.refusal(role, method, path).join().map(Problem::status).orElse(200);
    }

    private static Set<ManagementApi.OpenRoute> down(Service service) {
        throw new Unavailable(service.folder() + " does not answer", null);
    }
}
