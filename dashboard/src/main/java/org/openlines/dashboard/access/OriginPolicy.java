package org.openlines.dashboard.access;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** CSRF protection: tells the console's own requests from those that another site makes a browser send. */
record OriginPolicy(Optional<URI> consoleUrl) {
    /**
     * A client that is not a browser sends neither header, and is allowed: no cookie is added for it.
     *
     * @param fetchSite covers what browsers send without an origin, such as an image or a sound
     */
    boolean allow(@Nullable String origin, @Nullable String fetchSite, @Nullable String host) {
        if (origin == null) {
            return fetchSite == null || fetchSite.equals("same-origin") || fetchSite.equals("none");
        }
        return (host != null
                        && (origin.equalsIgnoreCase("http://" + host) || origin.equalsIgnoreCase("https://" + host)))
                || consoleUrl
                        .filter(url -> origin.equalsIgnoreCase(url.getScheme() + "://" + url.getRawAuthority()))
                        .isPresent();
    }
}
