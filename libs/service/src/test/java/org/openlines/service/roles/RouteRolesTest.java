package org.openlines.service.roles;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Role;

class RouteRolesTest {
    @Path("/api/people/")
    public interface People {
        @GET
        @OpenTo(Role.VIEWER)
        void list();

        @POST
        void add();

        @GET
        @Path("/{id}")
        @OpenTo(Role.PRODUCER)
        void one();

        @GET
        @Path("export.csv")
        void export();
    }

    @OpenTo(value = Role.PRODUCER, route = "GET /api/socket")
    static final class Socket {}

    private final RouteRoles roles = RouteRoles.declaredBy(List.of(People.class, Socket.class));

    @ParameterizedTest
    @CsvSource(textBlock = """
        GET,     /api/people,            VIEWER
        HEAD,    /api/people,            VIEWER
        OPTIONS, /api/people,            HOST
        POST,    /api/people,            HOST
        GET,     /api/people/,           HOST
        GET,     /api/people/p1,         PRODUCER
        GET,     /api/people/exportXcsv, PRODUCER
        GET,     /api/people/export.csv, HOST
        GET,     /api/people/p1/more,    HOST
        GET,     /api/socket,            PRODUCER
        GET,     /api/unknown,           HOST
        """)
    void eachRequestNeedsAtLeastItsRole(String method, String path, Role least) {
        for (Role role : Role.values()) {
            assertThat(roles.allow(role, method, path)).as("%s", role).isEqualTo(role.compareTo(least) <= 0);
        }
    }

    @Test
    void onlyOpenRoutesAreListed() {
        assertThat(roles.open())
                .map(route -> route.method() + " " + route.path())
                .containsExactly("GET /api/people", "GET /api/people/{}", "GET /api/socket");
    }
}
