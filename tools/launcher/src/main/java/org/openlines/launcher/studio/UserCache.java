package org.openlines.launcher.studio;

import java.nio.file.Path;
import org.openlines.contracts.Settings;

/** The per-user folder for what any of the user's studios may use. */
public record UserCache(Path root) {
    public static UserCache of(Settings settings) {
        Path home = Path.of(settings.text("HOME").orElse(System.getProperty("user.home")));
        Path caches = settings.text("XDG_CACHE_HOME").map(Path::of).orElse(home.resolve(".cache"));
        return new UserCache(caches.resolve("openlines").toAbsolutePath());
    }

    public Path programs() {
        return root.resolve("programs");
    }

    Path classes() {
        return root.resolve("classes");
    }

    Path running() {
        return root.resolve("running");
    }
}
