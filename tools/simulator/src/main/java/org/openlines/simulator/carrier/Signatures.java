package org.openlines.simulator.carrier;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** How each carrier signs what it sends. */
public final class Signatures {
    private Signatures() {}

    /** The headers that sign a form sent to {@code url} at {@code time}. */
    public static Map<String, String> headers(Account account, String url, Map<String, String> form, Instant time) {
        return switch (account.dialect()) {
            case TWILIO -> Map.of("X-Twilio-Signature", hmac(account.signingKey(), url, form));
            case SIGNALWIRE -> Map.of("X-SignalWire-Signature", hmac(account.signingKey(), url, form));
            case TELNYX -> ofBody(account, Forms.encode(form), time);
        };
    }

    /** Telnyx signs the raw body, whatever its type. */
    static Map<String, String> ofBody(Account account, String body, Instant time) {
        return Map.of(
                "telnyx-timestamp",
                Long.toString(time.getEpochSecond()),
                "telnyx-signature-ed25519",
                ed25519(account.signingKey(), time.getEpochSecond() + "|" + body));
    }

    static String hmac(String key, String url, Map<String, String> form) {
        StringBuilder signed = new StringBuilder(url);
        new TreeMap<>(form).forEach((name, value) -> signed.append(name).append(value));
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(key.getBytes(StandardCharsets.UTF_8), "HmacSHA1"));
            return Base64.getEncoder()
                    .encodeToString(mac.doFinal(signed.toString().getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String ed25519(String privateKey, String signed) {
        try {
            Signature signature = Signature.getInstance("Ed25519");
            signature.initSign(KeyFactory.getInstance("Ed25519")
                    .generatePrivate(new PKCS8EncodedKeySpec(Base64.getDecoder().decode(privateKey))));
            signature.update(signed.getBytes(StandardCharsets.UTF_8));
            return Base64.getEncoder().encodeToString(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("The Telnyx signing key is no Ed25519 private key", e);
        }
    }
}
