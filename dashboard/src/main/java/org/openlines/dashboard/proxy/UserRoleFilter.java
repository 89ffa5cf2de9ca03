package org.openlines.dashboard.proxy;

import io.vertx.core.Future;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.dashboard.access.User;
import org.openlines.service.InternalTokenFilter;
import org.openlines.service.Problem;
import org.openlines.service.client.ServiceClients;
import org.openlines.service.roles.RoleFilter;
import org.openlines.service.roles.RouteRoles;

/**
 * Refuses a signed-in user a route that is not open to their role, before its body is read or passed on. The service
 * that owns a route says who may use it, and checks again itself. One that has never said is not passed the request.
 */
@Singleton
class UserRoleFilter {
    /** Just after the user is identified. */
    private static final int ORDER = Integer.MIN_VALUE + 21;

    /** Older than this, a service's roles are fetched again before a refusal, since an upgrade may have opened a route. */
    private static final Duration FRESH = Duration.ofSeconds(5);

    private record Fetched(RouteRoles roles, Instant at) {}

    private final Map<Service, Fetched> byOwner = new ConcurrentHashMap<>();
    private final Supplier<RouteRoles> ownRoles;
    private final Function<Service, CompletionStage<ManagementApi.OpenRoutes>> openRoutes;
    private final InstantSource clock;

    @Inject
    UserRoleFilter(RoleFilter own, ServiceClients clients, InstantSource clock) {
        this(own::roles, owner -> clients.management(owner).openRoutes(), clock);
    }

    UserRoleFilter(
            Supplier<RouteRoles> ownRoles,
            Function<Service, CompletionStage<ManagementApi.OpenRoutes>> openRoutes,
            InstantSource clock) {
        this.ownRoles = ownRoles;
        this.openRoutes = openRoutes;
        this.clock = clock;
    }

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(this::admit);
    }

    private void admit(RoutingContext context) {
        User user = User.ifAny(context);
        if (user == null || user.role() == Role.HOST) {
            context.next();
            return;
        }
        CompletableFuture<Optional<Problem>> verdict =
                refusal(user.role(), context.request().method().name(), context.normalizedPath());
        if (!verdict.isDone() && !context.request().isEnded()) {
            context.request().pause();
        }
        Future.fromCompletionStage(verdict, context.vertx().getOrCreateContext())
                .onSuccess(refusal ->
                        refusal.ifPresentOrElse(problem -> InternalTokenFilter.refuse(context, problem), context::next))
                .onFailure(context::fail);
    }

    /** Empty if the request may go on. */
    CompletableFuture<Optional<Problem>> refusal(Role role, String method, String path) {
        Function<RouteRoles, Optional<Problem>> judge = roles ->
                roles.allow(role, method, path) ? Optional.empty() : Optional.of(RouteRoles.refusal(role.wireName()));
        Service owner = RouteOwners.of(path).orElse(null);
        if (owner == null) {
            return CompletableFuture.completedFuture(judge.apply(ownRoles.get()));
        }
        Fetched known = byOwner.get(owner);
        if (known != null
                && (known.roles().allow(role, method, path)
                        || clock.instant().isBefore(known.at().plus(FRESH)))) {
            return CompletableFuture.completedFuture(judge.apply(known.roles()));
        }
        return fetch(owner)
                .thenApply(judge)
                .exceptionally(
                        failure -> known == null ? Optional.of(ApiProxy.down(owner)) : judge.apply(known.roles()));
    }

    private CompletableFuture<RouteRoles> fetch(Service owner) {
        return openRoutes.apply(owner).toCompletableFuture().thenApply(open -> {
            RouteRoles roles = new RouteRoles(open.routes());
            byOwner.put(owner, new Fetched(roles, clock.instant()));
            return roles;
        });
    }
}
