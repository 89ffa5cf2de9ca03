package org.openlines.gateway.outbound;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import org.openlines.contracts.GatewayState.TextOptOut;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** The numbers that take no texts. Each carrier keeps its own such list; this one holds across all of them. */
public final class OptOuts {
    private static final Set<String> STOP =
            Set.of("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT");
    private static final Set<String> START = Set.of("START", "UNSTOP", "YES");

    private final StateView state;
    private final Publisher publisher;

    public OptOuts(StateView state, Publisher publisher) {
        this.state = state;
        this.publisher = publisher;
    }

    /** Only a whole message counts, whatever its case and punctuation. */
    public void received(String from, String body) {
        String word = body.replaceAll("[^\\p{L}\\p{N}]", "").toUpperCase(Locale.ROOT);
        if (STOP.contains(word)) {
            add(from);
        } else if (START.contains(word) && has(from)) {
            String key = TextOptOut.keyOf(digest(from));
            state.remove(key);
            publisher.remove(key);
        }
    }

    public boolean has(String number) {
        return state.get(TextOptOut.keyOf(digest(number)), TextOptOut.class).isPresent();
    }

    /** It holds here at once, before Kafka has told the other replicas. */
    void add(String number) {
        TextOptOut optOut = new TextOptOut(digest(number));
        state.put(optOut);
        publisher.publish(optOut);
    }

    private static String digest(String number) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(number.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
