package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.twiml.voice.Parameter;
import com.twilio.twiml.voice.Stream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The parts of a media stream's set-up that carriers share. */
public final class StreamParameters {
    private StreamParameters() {}

    /** In the order of their names, so that one call's instructions always read the same. */
    public static List<Parameter> parameters(Map<String, String> values) {
        return new TreeMap<>(values)
                .entrySet().stream()
                        .map(entry -> new Parameter.Builder()
                                .name(entry.getKey())
                                .value(entry.getValue())
                                .build())
                        .toList();
    }

    public static Map<String, String> parametersIn(JsonNode object) {
        Map<String, String> values = new HashMap<>();
        object.properties()
                .forEach(entry -> values.put(entry.getKey(), entry.getValue().asText()));
        return values;
    }

    static Stream.Builder to(String url, Map<String, String> values) {
        Stream.Builder stream = new Stream.Builder().url(url);
        parameters(values).forEach(stream::parameter);
        return stream;
    }

    /** The carrier's callSid overrides the custom parameter, so a token cannot be used for another call. */
    static Map<String, String> twilioParameters(JsonNode start) {
        Map<String, String> values = parametersIn(start.path("customParameters"));
        if (start.hasNonNull("callSid")) {
            values.put(Carrier.CALL, start.path("callSid").asText());
        }
        return values;
    }
}
