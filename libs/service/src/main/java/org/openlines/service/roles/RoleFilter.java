package org.openlines.service.roles;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.service.InternalTokenFilter;

/**
 * Refuses a request that the dashboard passed on for a role that the route is not open to, before its body is read. It
 * also tells the dashboard which routes are open.
 */
@Singleton
public class RoleFilter {
    /** After the internal token and the size are checked. */
    private static final int ORDER = Integer.MIN_VALUE + 15;

    private final InternalTokenFilter internalToken;
    private final BeanManager beans;
    private volatile @Nullable RouteRoles roles;

    RoleFilter(InternalTokenFilter internalToken, BeanManager beans) {
        this.internalToken = internalToken;
        this.beans = beans;
    }

    /** This service's. They are read at the first need, which a studio with only a host never has. */
    public RouteRoles roles() {
        RouteRoles known = roles;
        if (known == null) {
            known = RouteRoles.declaredBy(beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                    .map(Bean::getBeanClass)
                    .collect(Collectors.toSet()));
            roles = known;
        }
        return known;
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(this::admit);
        router.get(ManagementApi.OPEN_ROUTES).blockingHandler(this::listOpenRoutes, false);
    }

    private void admit(RoutingContext request) {
        String role = request.request().getHeader(Service.ROLE_HEADER);
        // A service that calls for itself names no role. Without the token, the header is not the dashboard's.
        if (role == null
                || role.equals(Role.HOST.wireName())
                || !internalToken.carriesToken(request)
                || allow(role, request)) {
            request.next();
        } else {
            InternalTokenFilter.refuse(request, RouteRoles.refusal(role));
        }
    }

    private boolean allow(String wireName, RoutingContext request) {
        return Arrays.stream(Role.values())
                .filter(role -> role.wireName().equals(wireName))
                .anyMatch(role -> roles().allow(role, request.request().method().name(), request.normalizedPath()));
    }

    private void listOpenRoutes(RoutingContext request) {
        request.response()
                .putHeader("Content-Type", MediaType.APPLICATION_JSON)
                .end(Json.text(new ManagementApi.OpenRoutes(roles().open())));
    }
}
