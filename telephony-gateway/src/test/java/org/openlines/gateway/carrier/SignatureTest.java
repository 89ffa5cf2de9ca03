package org.openlines.gateway.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;

class SignatureTest {
    private static final String FORM =
            "CallSid=CA1234567890ABCDE&Caller=%2B14158675309&Digits=1234&From=%2B14158675309&To=%2B18005551212";

    @Test
    void twiliosPublishedVectorsHoldWithAndWithoutThePort() {
        var signature = new TwilioSignature("12345", URI.create("https://mycompany.com"));
        WebhookRequest webhook = webhook("/myapp.php?foo=1&bar=2", FORM, Map.of());

        assertThat(signature.covers(webhook, "RSOYDt4T1cUTdK1PDd93/VVr8B8=")).isTrue();
        assertThat(signature.covers(webhook, "kvajT1Ptam85bY51eRf/AJRuM3w=")).isTrue();
        assertThat(signature.covers(webhook, null)).isFalse();
        assertThat(signature.covers(
                        webhook(webhook.target(), FORM + "&More=", Map.of()), "RSOYDt4T1cUTdK1PDd93/VVr8B8="))
                .isFalse();
    }

    @Test
    void anUpgradeIsSignedForItsWssAddressWithOrWithoutASlash() {
        var signature = new TwilioSignature("12345", URI.create("https://gw.example.com"));
        WebhookRequest upgrade = webhook("/media", "", Map.of());

        assertThat(signature.coversUpgrade(upgrade, "EaUrJnXeOdQbckRcqHzor+8Gtsk="))
                .isTrue();
        assertThat(signature.coversUpgrade(upgrade, "ecRPTWAi5CQuAiLbSzs00z3K3yM="))
                .isTrue();
        assertThat(signature.coversUpgrade(upgrade, "RSOYDt4T1cUTdK1PDd93/VVr8B8="))
                .isFalse();
    }

    @Test
    void telnyxSignsTheRawBodyAndATimeThatMustBeRecent() throws GeneralSecurityException {
        KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        String key = Base64.getEncoder()
                .encodeToString(Arrays.copyOfRange(keys.getPublic().getEncoded(), 12, 44));
        Signature signer = Signature.getInstance("Ed25519");
        signer.initSign(keys.getPrivate());
        signer.update(("1000|" + FORM).getBytes(StandardCharsets.UTF_8));
        Map<String, String> headers = Map.of(
                "telnyx-timestamp",
                "1000",
                "telnyx-signature-ed25519",
                Base64.getEncoder().encodeToString(signer.sign()));

        assertThat(telnyx(key, 1_300).signed(webhook("/", FORM, headers))).isTrue();
        assertThat(telnyx(key, 1_301).signed(webhook("/", FORM, headers))).isFalse();
        assertThat(telnyx(key, 1_000).signed(webhook("/", FORM + "&", headers))).isFalse();
    }

    @Test
    void aCarrierWithoutItsSecretDoesNotExist() {
        var settings =
                new Settings(Map.of("TWILIO_ACCOUNT_SID", "AC1", "SIGNALWIRE_TOKEN", "t", "TELNYX_API_KEY", "k"));

        assertThat(Carriers.from(settings, InstantSource.system()).all()).isEmpty();
    }

    private static Carrier telnyx(String key, long nowSeconds) {
        var clock = InstantSource.fixed(Instant.ofEpochSecond(nowSeconds));
        return Carriers.from(new Settings(Map.of("TELNYX_PUBLIC_KEY", key)), clock)
                .named("telnyx")
                .orElseThrow();
    }

    private static WebhookRequest webhook(String target, String body, Map<String, String> headers) {
        return new WebhookRequest(target, headers::get, body.getBytes(StandardCharsets.UTF_8));
    }
}
