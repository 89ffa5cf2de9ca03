package org.openlines.gateway.outbound;

import java.util.Locale;
import java.util.Set;
import org.openlines.contracts.GatewayState.TextOptOut;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/**
 * The numbers that take no texts. Each carrier keeps its own such list; this one holds across all of them. It is a copy
 * in Kafka of the list that call-queue-service keeps in PostgreSQL.
 */
public final class SmsOptOutList {
    private static final Set<String> STOP =
            Set.of("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "REVOKE", "OPTOUT");
    private static final Set<String> START = Set.of("START", "UNSTOP", "YES");

    private final StateView state;
    private final Publisher publisher;

    public SmsOptOutList(StateView state, Publisher publisher) {
        this.state = state;
        this.publisher = publisher;
    }

    /** Only a whole message counts, whatever its case and punctuation. */
    public void received(String from, String body) {
        String word = body.replaceAll("[^\\p{L}\\p{N}]", "").toUpperCase(Locale.ROOT);
        if (STOP.contains(word)) {
            add(from);
        } else if (START.contains(word)) {
            TextOptOut optOut = TextOptOut.of(from);
            if (has(from)) {
                state.remove(optOut.key());
                publisher.remove(optOut.key());
            }
            publisher.publish(new StudioEvent.TextChoiceMade(optOut.digest(), false));
        }
    }

    public boolean has(String number) {
        return state.get(TextOptOut.of(number).key(), TextOptOut.class).isPresent();
    }

    /** It holds here at once, before Kafka has told the other replicas. */
    void add(String number) {
        TextOptOut optOut = TextOptOut.of(number);
        state.put(optOut);
        publisher.publish(optOut);
        publisher.publish(new StudioEvent.TextChoiceMade(optOut.digest(), true));
    }
}
