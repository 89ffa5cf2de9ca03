package org.openlines.gateway.carriersocket;

import java.util.Optional;

/**
 * Finds the audio in a media message as carriers write it, without building a tree for each of fifty a second. Anything
 * unusual, such as white space or an escape, is left to the JSON parser.
 */
final class MediaFastParser {
    private static final String START = "{\"event\":\"media\",";
    private static final String TRACK = "\"media\":{\"track\":\"inbound\",";
    private static final String PAYLOAD = "\"payload\":\"";

    private MediaFastParser() {}

    /** The caller's audio in Base64, if this is such a message. */
    static Optional<String> payload(String message) {
        int body = message.startsWith(START) && message.indexOf('\\') < 0 ? message.indexOf(TRACK) : -1;
        int key = body < 0 ? -1 : message.indexOf(PAYLOAD, body);
        int end = key < 0 ? -1 : message.indexOf('"', key + PAYLOAD.length());
        return end < 0 || message.indexOf('}', body) != end + 1 || !message.endsWith("}")
                ? Optional.empty()
                : Optional.of(message.substring(key + PAYLOAD.length(), end));
    }
}
