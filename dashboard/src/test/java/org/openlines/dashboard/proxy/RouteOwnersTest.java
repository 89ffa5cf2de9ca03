package org.openlines.dashboard.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Service;

class RouteOwnersTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            /api/hangup,                      AGENT_SERVICE
            /api/hangup/real,                 CALL_QUEUE_SERVICE
            /api/session/reset,               CALL_QUEUE_SERVICE
            /api/session/ai-mode,             AGENT_SERVICE
            /api/call/tony,                   AGENT_SERVICE
            /api/call-in,                     CALL_QUEUE_SERVICE
            /api/calls/CA1,                   CALL_QUEUE_SERVICE
            /api/shows/s1/calls.csv,          CALL_QUEUE_SERVICE
            /api/shows/s1/export/episode.mp3, AUDIO_ROUTER
            /api/shows/s1/transcript,         TRANSCRIPTION_SERVICE
            /api/providers/tts/piper/try,     TTS_SERVICE
            /api/carriers,                    TELEPHONY_GATEWAY
            /api/twilio/voice,
            /api/queued,
            /internal/calls,
            """)
    void eachPathHasItsOwner(String path, Service owner) {
        assertThat(RouteOwners.of(path)).isEqualTo(Optional.ofNullable(owner));
    }
}
