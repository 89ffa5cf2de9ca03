package org.openlines.queue.web;

import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/** Part of a list. Take it as a {@code @BeanParam}. */
public class PageParams {
    @QueryParam("limit")
    @Nullable
    String limit;

    @QueryParam("offset")
    @Nullable
    String offset;

    /** For the end of a query. */
    public String sql() {
        return " LIMIT " + number("limit", limit, 200, 1, 1_000) + " OFFSET "
                + number("offset", offset, 0, 0, 100_000_000);
    }

    private static int number(String name, @Nullable String text, int fallback, int min, int max) {
        if (text == null) {
            return fallback;
        }
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < min || value > max) {
            throw Problem.badRequest(name + " must be a whole number from " + min + " to " + max + ".");
        }
        return value;
    }
}
