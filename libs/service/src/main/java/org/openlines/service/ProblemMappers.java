package org.openlines.service;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.openlines.contracts.Json;
import org.openlines.messaging.Outages;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever a resource throws into problem details. */
public class ProblemMappers {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemMappers.class);

    @ServerExceptionMapper
    public Response any(Exception failure) {
        Problem problem = explain(failure);
        return Response.status(problem.status())
                .type(Problem.MEDIA_TYPE)
                .entity(Json.text(problem.details()))
                .build();
    }

    /** Replaces the mapper that Quarkus has for this type. */
    @ServerExceptionMapper
    public Response mismatch(MismatchedInputException failure) {
        return any(failure);
    }

    private static Problem explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem problem) {
                return problem;
            }
        }
        Throwable inner = failure instanceof WebApplicationException ? failure.getCause() : failure;
        if (inner instanceof JacksonException json) {
            return badJson(json);
        }
        if (failure instanceof WebApplicationException refused) {
            int status = refused.getResponse().getStatus();
            return new Problem(
                    status,
                    switch (status) {
                        case 404 -> "There is nothing at this address.";
                        case 405 -> "This address does not take that method.";
                        case 415 -> "This address does not take that Content-Type. JSON is application/json.";
                        default -> refused.getResponse().getStatusInfo().getReasonPhrase();
                    });
        }
        if (Outages.caused(failure)) {
            LOG.warn("A request met an outage: {}", failure.getClass().getSimpleName());
            return Problem.unavailable("A part of the studio is down for the moment. Try again.");
        }
        LOG.error("A request failed", failure);
        return new Problem(500, "Something went wrong in the studio. Its log has the cause.");
    }

    private static Problem badJson(JacksonException failure) {
        if (!(failure instanceof MismatchedInputException mismatch)) {
            return Problem.badRequest("The body is not valid JSON, or nests deeper than " + Json.MAX_NESTING + ".");
        }
        String field = mismatch.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."));
        if (field.isEmpty()) {
            return Problem.badRequest("The body must be a JSON object.");
        }
        Class<?> type = mismatch.getTargetType();
        String fault = type != null && type.isEnum()
                ? "must be one of " + Json.text(type.getEnumConstants())
                : "has the wrong type";
        return new Problem(400, field + " " + fault + ".", Map.of(field, fault));
    }
}
