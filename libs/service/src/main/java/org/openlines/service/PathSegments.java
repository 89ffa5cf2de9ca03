package org.openlines.service;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** For addresses that are put together by hand. A REST client escapes its own parameters. */
public final class PathSegments {
    private PathSegments() {}

    /** Makes text safe as one segment of a path, or as the value of a query parameter. */
    public static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
