package org.openlines.service.roles;

import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openlines.contracts.Role;
import org.openlines.contracts.api.ManagementApi.OpenRoute;
import org.openlines.service.Problem;

/** The roles of one service's routes. What it does not list is the host's alone. */
public final class RouteRoles {
    private static final String PARAMETER = "{}";

    private record Rule(OpenRoute route, Pattern requests) {}

    private final List<Rule> rules;

    public RouteRoles(Collection<OpenRoute> routes) {
        rules = routes.stream().map(route -> new Rule(route, patternOf(route))).toList();
    }

    /** Reads the Jakarta REST and {@link OpenTo} annotations of these classes. */
    public static RouteRoles declaredBy(Collection<Class<?>> classes) {
        List<OpenRoute> routes = new ArrayList<>();
        for (Class<?> type : classes) {
            OpenTo open = type.getAnnotation(OpenTo.class);
            if (open != null) {
                String[] route = open.route().split(" ", 2);
                if (route.length != 2) {
                    throw new IllegalStateException("@OpenTo on " + type + " needs a route");
                }
                routes.add(new OpenRoute(route[0], template(route[1]), open.value()));
            }
            if (type.isAnnotationPresent(Path.class)) {
                Arrays.stream(type.getMethods())
                        .forEach(method -> routeOf(type, method).ifPresent(routes::add));
            }
        }
        return new RouteRoles(routes);
    }

    public static Problem refusal(String role) {
        return Problem.forbidden("A " + role + " may not do this. Ask the host.");
    }

    /**
     * Where several routes match, as {@code people/{id}} and {@code people/export} would, all must admit the role.
     *
     * @param path normalised: no dot segments
     */
    public boolean allow(Role role, String method, String path) {
        if (role == Role.HOST) {
            return true;
        }
        String request = (method.equals("HEAD") ? "GET" : method) + " " + path;
        List<Rule> matching = rules.stream()
                .filter(rule -> rule.requests().matcher(request).matches())
                .toList();
        return !matching.isEmpty()
                && matching.stream().allMatch(rule -> role.includes(rule.route().role()));
    }

    /** The routes that are not the host's alone. */
    public List<OpenRoute> open() {
        return rules.stream()
                .map(Rule::route)
                .filter(route -> route.role() != Role.HOST)
                .distinct()
                .sorted(Comparator.comparing(OpenRoute::path).thenComparing(OpenRoute::method))
                .toList();
    }

    private static Optional<OpenRoute> routeOf(Class<?> resource, Method method) {
        Path own = method.getAnnotation(Path.class);
        OpenTo open = method.getAnnotation(OpenTo.class);
        return Arrays.stream(method.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .findFirst()
                .map(verb -> new OpenRoute(
                        verb.value(),
                        template(resource.getAnnotation(Path.class).value() + "/" + (own == null ? "" : own.value())),
                        open == null ? Role.HOST : open.value()));
    }

    private static String template(String path) {
        return Arrays.stream(path.replaceAll("\\{[^}]*}", PARAMETER).split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .collect(Collectors.joining("/", "/", ""));
    }

    private static Pattern patternOf(OpenRoute route) {
        return Pattern.compile(Arrays.stream((route.method() + " " + route.path()).split(Pattern.quote(PARAMETER), -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("[^/]+")));
    }
}
