package org.openlines.simulator.carrier;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The messages of one media stream, in one carrier's dialect. */
final class Frames {
    private final Account account;
    private final Dialect dialect;
    private final Call call;
    private final String streamSid;
    private final Codec toGateway;
    private final Codec fromGateway;
    private final int rate;
    private long sequence;
    private long chunk;

    /** @throws IllegalArgumentException if the carrier would not run this {@code <Stream>} with raw audio */
    Frames(Account account, Call call, Verb stream) {
        this.account = account;
        this.dialect = account.dialect();
        this.call = call;
        this.streamSid = dialect.newId("MZ");
        String codec = stream.get("codec", "default");
        if (dialect == Dialect.TELNYX) {
            if (!stream.get("bidirectionalMode", "mp3").equals("rtp")) {
                throw new IllegalArgumentException("bidirectionalMode is mp3, so raw audio cannot be played");
            }
            Codec own = call.has(Quirk.A_LAW) ? Codec.PCMA : Codec.PCMU;
            toGateway = codec.equals("default") ? own : Codec.valueOf(codec);
            fromGateway = Codec.valueOf(stream.get("bidirectionalCodec", "PCMU"));
            rate = 8_000;
            return;
        }
        rate = switch (dialect == Dialect.TWILIO ? "default" : codec) {
            case "default", "PCMU@8000h" -> 8_000;
            case "L16@16000h" -> 16_000;
            case "L16@24000h" -> 24_000;
            default -> throw new IllegalArgumentException("codec_error: " + codec);
        };
        toGateway = rate == 8_000 ? Codec.PCMU : Codec.L16;
        fromGateway = toGateway;
    }

    int rate() {
        return rate;
    }

    String connected() {
        return switch (dialect) {
            case TWILIO ->
                object("event", "connected", "protocol", "Call", "version", "1.0.0")
                        .toString();
            case SIGNALWIRE ->
                object("event", "connected", "protocol", "Call", "version", "0.2.0")
                        .toString();
            case TELNYX -> object("event", "connected", "version", "1.0.0").toString();
        };
    }

    String start(Map<String, String> parameters) {
        if (dialect == Dialect.TELNYX) {
            // Telnyx does not promise that this id is the webhook's CallSid, so here it is not.
            return message(
                            "start",
                            object(
                                    "user_id",
                                    account.sid(),
                                    "call_control_id",
                                    call.controlId(),
                                    "call_session_id",
                                    UUID.randomUUID().toString(),
                                    "from",
                                    call.from(),
                                    "to",
                                    call.to(),
                                    "custom_parameters",
                                    parameters,
                                    "media_format",
                                    object("encoding", toGateway.name(), "sample_rate", rate, "channels", 1)))
                    .toString();
        }
        String encoding = toGateway == Codec.L16 ? "audio/x-L16" : "audio/x-mulaw";
        return message(
                        "start",
                        object(
                                "accountSid",
                                account.sid(),
                                "callSid",
                                call.sid(),
                                "streamSid",
                                streamSid,
                                "tracks",
                                List.of("inbound"),
                                "customParameters",
                                parameters,
                                "mediaFormat",
                                object("encoding", encoding, "sampleRate", rate, "channels", 1)))
                .toString();
    }

    /** Written without a tree, since 300 calls send 15,000 of these a second. */
    String media(short[] frame, long timestampMs) {
        String head = switch (dialect) {
            case TWILIO -> "\"streamSid\":\"" + streamSid + "\",\"sequenceNumber\":\"";
            case SIGNALWIRE -> "\"sequenceNumber\":\"";
            case TELNYX -> "\"stream_id\":\"" + streamSid + "\",\"sequence_number\":\"";
        };
        sequence++;
        chunk++;
        return "{\"event\":\"media\"," + head + sequence + "\",\"media\":{\"track\":\"inbound\",\"chunk\":\"" + chunk
                + "\",\"timestamp\":\"" + timestampMs + "\",\"payload\":\""
                + Base64.getEncoder().encodeToString(toGateway.encode(frame)) + "\"}}";
    }

    String key(char key) {
        ObjectNode digit = object("digit", String.valueOf(key));
        return switch (dialect) {
            case TWILIO -> message("dtmf", digit.put("track", "inbound_track")).toString();
            case SIGNALWIRE ->
                message("dtmf", digit.put("duration", 200))
                        .put("streamSid", streamSid)
                        .toString();
            case TELNYX ->
                message("dtmf", digit)
                        .put("occurred_at", Instant.now().toString())
                        .toString();
        };
    }

    String mark(String name) {
        return dialect == Dialect.SIGNALWIRE
                ? object("event", "mark", "streamSid", streamSid, "mark", object("name", name))
                        .toString()
                : message("mark", object("name", name)).toString();
    }

    String stop() {
        return switch (dialect) {
            case TWILIO ->
                message("stop", object("accountSid", account.sid(), "callSid", call.sid()))
                        .toString();
            case SIGNALWIRE -> message("stop", object()).without("stop").toString();
            case TELNYX ->
                message("stop", object("user_id", account.sid(), "call_control_id", call.controlId()))
                        .toString();
        };
    }

    /**
     * Returns the event of a message from the gateway.
     *
     * @throws IllegalArgumentException if the carrier would reject it
     */
    String check(JsonNode message) {
        String event = message.path("event").asText();
        String field = switch (event) {
            case "media" -> "payload";
            case "mark" -> "name";
            case "clear" -> "";
            case "dtmf" -> "digit";
            default -> throw new IllegalArgumentException("not JSON, or an unknown event");
        };
        if (event.equals("dtmf") && dialect != Dialect.SIGNALWIRE) {
            throw new IllegalArgumentException("this carrier takes no dtmf");
        }
        if (dialect != Dialect.TELNYX && !message.path("streamSid").asText().equals(streamSid)) {
            throw new IllegalArgumentException("a missing or wrong streamSid");
        }
        boolean hasBody = !field.isEmpty();
        if (message.size() != 1 + (dialect == Dialect.TELNYX ? 0 : 1) + (hasBody ? 1 : 0)
                || (hasBody
                        && (message.path(event).size() != 1
                                || !message.path(event).path(field).isTextual()))) {
            throw new IllegalArgumentException("a missing or extra field in " + event);
        }
        return event;
    }

    short[] audio(JsonNode media) {
        short[] samples = fromGateway.decode(
                Base64.getDecoder().decode(media.path("media").path("payload").asText()));
        if (dialect == Dialect.TELNYX && (samples.length < rate / 50 || samples.length > 30 * rate)) {
            throw new IllegalArgumentException("media must hold 20 ms to 30 s, not " + samples.length + " samples");
        }
        return samples;
    }

    private ObjectNode message(String event, ObjectNode body) {
        String number = Long.toString(++sequence);
        return switch (dialect) {
            case TWILIO -> object("event", event, "sequenceNumber", number, "streamSid", streamSid, event, body);
            case SIGNALWIRE -> object("event", event, "sequenceNumber", number, event, body);
            case TELNYX -> object("event", event, "sequence_number", number, "stream_id", streamSid, event, body);
        };
    }
}
