package org.openlines.queue.web;

import jakarta.ws.rs.BadRequestException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.service.Problem;
import org.openlines.service.UnknownFieldsInterceptor;

/** The body of a live action, which a button box may send empty and under any Content-Type. */
public final class OptionalBody {
    private OptionalBody() {}

    public static <T> T of(byte @Nullable [] body, Class<T> type) {
        String text = body == null ? "" : new String(body, StandardCharsets.UTF_8);
        if (body != null) {
            UnknownFieldsInterceptor.warn(body, type);
        }
        try {
            return Json.read(text.isBlank() ? "{}" : text, type);
        } catch (IllegalArgumentException e) {
            throw e.getCause() instanceof IOException json
                    ? new BadRequestException(json)
                    : Problem.badRequest("The body must be a JSON object.");
        }
    }
}
