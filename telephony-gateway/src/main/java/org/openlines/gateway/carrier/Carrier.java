package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import com.twilio.twiml.voice.Stream;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A phone company that calls webhooks, runs the XML it gets, and streams audio over a WebSocket. */
public interface Carrier {
    /**
     * A stream's {@code start} message.
     *
     * @param streamSid what each message to the carrier must repeat, absent where none does
     * @param parameters those of {@link #stream}, by whichever way they came back
     * @param ordered false where media and keys may overtake each other
     */
    record Start(
            @Nullable String streamSid,
            Map<String, String> parameters,
            StreamCodec inbound,
            StreamCodec outbound,
            boolean ordered) {}

    record Text(String from, String body) {}

    /** The parameters that tie a stream to its call. */
    String CALL = "call";

    String TOKEN = "token";

    /** The ids of the announcements that the carrier spoke before the stream, with commas between. */
    String SAID = "said";

    /** As in its routes, and in {@code Line.carrier}. */
    String name();

    /** The gateway's address as this carrier sees it. */
    URI gateway();

    /** Of the audio that its streams will carry. */
    int rate();

    boolean signed(WebhookRequest webhook);

    /** A socket's upgrade, which not every carrier signs. Its token is checked when the stream starts. */
    boolean admits(WebhookRequest upgrade);

    Stream stream(Map<String, String> parameters);

    /** @throws IllegalArgumentException for an audio format that was not asked for */
    Start start(JsonNode message, WebhookRequest upgrade);

    /** Empty for a webhook that reports something else. */
    default Optional<Text> text(WebhookRequest webhook) {
        Map<String, String> fields = webhook.fields();
        return Optional.ofNullable(fields.get("From")).map(from -> new Text(from, fields.getOrDefault("Body", "")));
    }

    /** Whether it has ConversationRelay. */
    default boolean relays() {
        return false;
    }

    /** Absent for a carrier that only takes calls in. */
    Optional<CarrierApi> api();

    default String url(String route) {
        return gateway() + "/api/" + name() + "/" + route;
    }

    /** For a request that the call cannot go on without. */
    default String vitalUrl(String route) {
        return url(route);
    }

    default String socketUrl(String route) {
        return url(route).replaceFirst("^http", "ws");
    }
}
