package org.openlines.simulator.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openlines.audio.Pcm;

/** The simulator is the judge of the gateway, so it is itself checked against outside references. */
class ProtocolTest {
    private static final String URL = "https://mycompany.com/myapp.php?foo=1&bar=2";

    @Test
    void signaturesMatchTwiliosPublishedVectors() {
        Map<String, String> form = Map.of(
                "CallSid",
                "CA1234567890ABCDE",
                "Caller",
                "+14158675309",
                "Digits",
                "1234",
                "From",
                "+14158675309",
                "To",
                "+18005551212");

        assertThat(Signatures.hmac("12345", URL, form)).isEqualTo("RSOYDt4T1cUTdK1PDd93/VVr8B8=");
        assertThat(Signatures.hmac("12345", URL, Map.of())).isEqualTo("zYQTYrRWXE7LtzbG4PfP7/bkkGo=");
    }

    @ParameterizedTest
    @EnumSource(names = {"PCMU", "PCMA"})
    void g711DecodesAsJavaSoundDoesAndEncodesBack(Codec codec) throws IOException {
        byte[] codes = new byte[256];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        AudioFormat format = new AudioFormat(
                codec == Codec.PCMU ? AudioFormat.Encoding.ULAW : AudioFormat.Encoding.ALAW,
                8000,
                8,
                1,
                1,
                8000,
                false);
        short[] reference = Pcm.fromBytes(AudioSystem.getAudioInputStream(
                        new AudioFormat(8000, 16, 1, true, false),
                        new AudioInputStream(new ByteArrayInputStream(codes), format, codes.length))
                .readAllBytes());

        assertThat(codec.decode(codes)).isEqualTo(reference);
        assertThat(codec.decode(codec.encode(reference))).isEqualTo(reference);
    }

    @Test
    void twimlThatIsNotEscapedIsRefused() {
        assertThatThrownBy(() -> Verb.response("<Response><Say>Q&A</Say></Response>"))
                .hasMessageContaining("12100");
        assertThat(Verb.response("<Response><Say>Q&amp;A</Say></Response>").text())
                .isEqualTo("Q&A");
    }
}
