package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;

/** Compares a number's settings at the carrier with what the gateway needs. */
final class WebhookMismatches {
    private final JsonNode settings;
    private final List<String> faults = new ArrayList<>();

    WebhookMismatches(JsonNode settings) {
        this.settings = settings;
    }

    WebhookMismatches expect(String field, String wanted) {
        String found = settings.path(field).asText("");
        if (!found.equals(wanted)) {
            faults.add("%s is %s and should be %s".formatted(field, shown(found), shown(wanted)));
        }
        return this;
    }

    WebhookMismatches expectPost(String field) {
        if (settings.path(field).asText("").equalsIgnoreCase("GET")) {
            faults.add(field + " is GET and should be POST");
        }
        return this;
    }

    List<String> list() {
        return List.copyOf(faults);
    }

    private static String shown(String value) {
        return value.isEmpty() ? "empty" : value;
    }
}
