package org.openlines.dashboard.proxy;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openlines.contracts.Service;

/** Which service answers which path. Nothing under {@code /internal} has an owner here. */
public final class RouteOwners {
    private record Rule(Pattern paths, Service owner) {}

    /** The first match wins. */
    private static final List<Rule> RULES = List.of(
            rule(Service.AUDIO_ROUTER, "/api/shows/[^/]+/(export|audio).*"),
            rule(Service.TRANSCRIPTION_SERVICE, "/api/shows/[^/]+/transcript.*"),
            rule(Service.CALL_QUEUE_SERVICE, "/health|/process-queue|/api/hangup/real|/api/session(/reset)?"),
            under(Service.CALL_QUEUE_SERVICE, "queue|calls|lines|shows|people|blocklist|voicemail|callbacks"),
            under(Service.CALL_QUEUE_SERVICE, "phone-hosts|guests|call-in|privacy|audit"),
            under(Service.AUDIO_ROUTER, "mixer|device|media|delay|recording|stream"),
            under(Service.TRANSCRIPTION_SERVICE, "transcript|search|providers/stt|transcription"),
            under(Service.AGENT_SERVICE, "callers|call|chat|tts|hangup|personas|session|followup|screener"),
            under(Service.AGENT_SERVICE, "agents|agent-calls|outbound|questions|costs|providers/llm"),
            under(Service.TTS_SERVICE, "voices|pronunciations|providers/tts"),
            under(Service.TELEPHONY_GATEWAY, "carriers"));

    private RouteOwners() {}

    /** @param path normalised: no dot segments */
    public static Optional<Service> of(String path) {
        return RULES.stream()
                .filter(rule -> rule.paths().matcher(path).matches())
                .findFirst()
                .map(Rule::owner);
    }

    private static Rule rule(Service owner, String paths) {
        return new Rule(Pattern.compile(paths), owner);
    }

    private static Rule under(Service owner, String prefixes) {
        return rule(owner, "/api/(" + prefixes + ")(/.*)?");
    }
}
