package org.openlines.system.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Limit;

/** The gateway's routes and limits that no scenario of a show passes through. */
class GatewayRoutesTest extends SystemTest {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final int MAX_MESSAGE_BYTES = Limit.most("Message to a gateway socket");

    @Test
    void theHoldTwimlLoopsMusicThatTheGatewayServes() {
        String twiml = studio.twilio().post("hold-music", Map.of()).body();

        assertThat(twiml).contains("<Play loop=\"0\">" + studio.setting("OPENLINES_PUBLIC_URL") + "/api/twilio/music<");
        Sound music = Sound.fromWav(
                studio.gateway().send("GET", "/api/twilio/music").ok().bytes());
        assertThat(music.loudness()).isGreaterThan(Sound.AUDIBLE_DB);
    }

    @Test
    void onlyTheStudioItselfMayDialOrSeeItsCarriers() {
        assertThat(studio.gateway().send("GET", "/api/carriers").status()).isEqualTo(401);
        assertThat(studio.gateway()
                        .send("POST", "/internal/dial", "to", studio.newNumber())
                        .status())
                .isEqualTo(401);
    }

    @Test
    void aMessageAtTheSizeLimitIsReadAndALargerOneCostsNobodyTheirCall() {
        Call call = studio.call();
        Call oversized = studio.call();

        oversized.sendRaw(key("1", MAX_MESSAGE_BYTES + 1));
        call.sendRaw(key("2", MAX_MESSAGE_BYTES));

        events.await("key_pressed", event -> event.path("digit").asText().equals("2"));
        oversized.heard().awaitSound();
        assertThat(events.seen("key_pressed")).hasSize(1);
        assertThat(studio.queue()).containsExactly(call.sid(), oversized.sid());
    }

    @Test
    void aDialplanCanSayWhoIsCallingButNotThroughTheTunnel() throws IOException {
        UUID id = UUID.randomUUID();
        String number = studio.newNumber();
        byte[] form = ("uuid=" + id + "&from=%2B" + number.substring(1)).getBytes(StandardCharsets.UTF_8);
        Api tunnel = studio.gateway().withHeader("X-Forwarded-For", "192.0.2.1");
        assertThat(tunnel.sendBytes("POST", "/api/audiosocket/calls", FORM, form)
                        .status())
                .isEqualTo(403);
        studio.gateway().sendBytes("POST", "/api/audiosocket/calls", FORM, form).ok();

        try (Socket pbx = new Socket("127.0.0.1", Integer.parseInt(studio.setting("OPENLINES_AUDIOSOCKET_PORT")))) {
            pbx.getOutputStream()
                    .write(ByteBuffer.allocate(19)
                            .put((byte) 1)
                            .putShort((short) 16)
                            .putLong(id.getMostSignificantBits())
                            .putLong(id.getLeastSignificantBits())
                            .array());

            assertThat(studio.awaitState(id.toString(), "holding").path("phone").asText())
                    .isEqualTo(number);
        }
        studio.awaitState(id.toString(), "ended");
    }

    private static String key(String digit, int bytes) {
        String message = "{\"event\":\"dtmf\",\"dtmf\":{\"digit\":\"" + digit + "\"}}";
        return message + " ".repeat(bytes - message.length());
    }
}
