package org.openlines.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Makes, hashes, signs and compares secrets. Hashes and signatures are stored, so their encodings must not change. */
public final class Secrets {
    private static final String HASH = "SHA-256";
    private static final String HMAC = "HmacSHA256";
    private static final Base64.Encoder URL_SAFE = Base64.getUrlEncoder().withoutPadding();
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    /** So many random bytes, as URL-safe Base64 without padding. */
    public static String randomToken(int bytes) {
        return URL_SAFE.encodeToString(randomBytes(bytes));
    }

    /** So many random bytes, as lower-case hexadecimal. */
    public static String randomHex(int bytes) {
        return HexFormat.of().formatHex(randomBytes(bytes));
    }

    /** A code to be read out or typed. It may begin with 0. */
    public static String randomDigits(int length) {
        StringBuilder digits = new StringBuilder(length);
        RANDOM.ints(length, 0, 10).forEach(digits::append);
        return digits.toString();
    }

    /** SHA-256, as lower-case hexadecimal. */
    public static String hashHex(String text) {
        return HexFormat.of().formatHex(hash(text));
    }

    /** SHA-256 of the salt, a line feed and the secret, as standard Base64. */
    public static String saltedHash(String salt, String secret) {
        return Base64.getEncoder().encodeToString(hash(salt + "\n" + secret));
    }

    /** HMAC-SHA256, as URL-safe Base64 without padding. */
    public static String sign(String key, String text) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), HMAC));
            return URL_SAFE.encodeToString(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HMAC, e);
        }
    }

    /** Constant-time comparison. An absent value matches nothing. */
    public static boolean matches(String expected, @Nullable String given) {
        return given != null && MessageDigest.isEqual(expected.getBytes(UTF_8), given.getBytes(UTF_8));
    }

    private static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    private static byte[] hash(String text) {
        try {
            return MessageDigest.getInstance(HASH).digest(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HASH, e);
        }
    }
}
