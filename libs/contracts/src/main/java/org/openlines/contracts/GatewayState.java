package org.openlines.contracts;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What telephony-gateway keeps, and its replicas share. */
public sealed interface GatewayState extends State {
    /** The table by which outbound calls and texts choose their carrier. */
    record CarrierPrices(List<Price> prices) implements GatewayState {
        public static final String KEY = "carrier_prices";

        @Override
        public String key() {
            return KEY;
        }
    }

    /**
     * @param prefix of a number in E.164, such as {@code +44}; a carrier's longest matching one counts
     * @param call for a minute
     */
    record Price(
            String carrier,
            String prefix,
            @Nullable Double call,
            @Nullable Double text) {}

    /** @param digest of the number that takes no texts, which is itself never stored */
    record TextOptOut(String digest) implements GatewayState {
        /** @param number in E.164 */
        public static TextOptOut of(String number) {
            try {
                return new TextOptOut(HexFormat.of()
                        .formatHex(
                                MessageDigest.getInstance("SHA-256").digest(number.getBytes(StandardCharsets.UTF_8))));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java has SHA-256", e);
            }
        }

        public static String keyOf(String digest) {
            return "text_opt_out/" + digest;
        }

        @Override
        public String key() {
            return keyOf(digest);
        }
    }
}
