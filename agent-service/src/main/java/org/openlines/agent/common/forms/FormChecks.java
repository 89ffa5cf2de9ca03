package org.openlines.agent.common.forms;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** For requests that change some fields of what is stored. */
public final class FormChecks {
    private static final int USUAL_LIMIT = 200;
    private static final int HIGHEST_LIMIT = 1_000;

    private FormChecks() {}

    public static <T> @Nullable T or(@Nullable T given, @Nullable T stored) {
        return given == null ? stored : given;
    }

    public static String gender(Fields fields, @Nullable String given) {
        String gender = fields.text("gender", given, 60).toLowerCase(Locale.ROOT);
        if (!gender.equals("female") && !gender.equals("male")) {
            fields.reject("gender", "must be female or male");
        }
        return gender;
    }

    /** The {@code limit} of a list. */
    public static int limit(@Nullable String given) {
        int limit = given == null ? USUAL_LIMIT : given.matches("\\d{1,4}") ? Integer.parseInt(given) : 0;
        if (limit < 1 || limit > HIGHEST_LIMIT) {
            throw Problem.badRequest("limit must be from 1 to " + HIGHEST_LIMIT + ".");
        }
        return limit;
    }
}
