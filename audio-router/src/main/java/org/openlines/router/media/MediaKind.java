package org.openlines.router.media;

import java.util.Arrays;
import java.util.Locale;
import org.openlines.service.Problem;

/** The two kinds of sound, each with a folder. */
public enum MediaKind {
    MUSIC,
    EFFECTS;

    static MediaKind named(String name) {
        return Arrays.stream(values())
                .filter(mediaKind -> mediaKind.folder().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("The kinds of media are music and effects."));
    }

    String folder() {
        return name().toLowerCase(Locale.ROOT);
    }
}
