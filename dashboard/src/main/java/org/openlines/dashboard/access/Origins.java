package org.openlines.dashboard.access;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells the console's own requests from those that another site makes a signed-in browser send. */
record Origins(Optional<URI> consoleUrl) {
    /**
     * A script sends neither header and is let through: it has no cookie but one that it was given.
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
