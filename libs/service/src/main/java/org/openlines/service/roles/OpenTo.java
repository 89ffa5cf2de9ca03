package org.openlines.service.roles;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.openlines.contracts.Role;

/**
 * Opens a route to this role and those above it. HEAD counts as GET. Put it on a resource's method, or, with {@link
 * #route}, on the bean that serves a WebSocket or a Vert.x route.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface OpenTo {
    Role value();

    /** On a class, and only there: the method and path, such as {@code GET /api/events}. */
    String route() default "";
}
