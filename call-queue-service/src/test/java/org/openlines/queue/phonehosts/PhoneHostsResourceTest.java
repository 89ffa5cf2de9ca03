package org.openlines.queue.phonehosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.redis.client.Command;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.EmptyLookups;
import org.openlines.queue.OwnRedis;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.testing.Limit;

class PhoneHostsResourceTest {
    private static final Requester HOST = new Requester();

    private OwnRedis server;
    private BoardStore store;
    private final Instant now = Instant.parse("2026-03-02T12:00:00Z");

    @BeforeEach
    void openStudio() throws IOException {
        server = OwnRedis.start();

        store = new BoardStore(server.redis(), () -> now, new EmptyLookups(), DecisionDispatcher::settle);
        store.act(change ->
                ShowDecisions.open(change, new LineRules.Configured(8, 2, false), List.of(3, 4), ZoneId.of("UTC")));
    }

    @AfterEach
    void stopRedis() throws IOException {

        server.stop();
    }

    @Test
    void onePhoneHostTooManyIsRefusedThoughAKnownNumberMayChange() {
        int most = Limit.most("Phone hosts");
        PhoneHostsResource hosts = new PhoneHostsResource(store);
        for (int i = 0; i < most; i++) {
            hosts.add(HOST, phoneHost(i));
        }

        assertThatThrownBy(() -> hosts.add(HOST, phoneHost(most)))
                .isInstanceOfSatisfying(
                        Problem.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
        String changed = hosts.add(HOST, phoneHost(0)).id();
        assertThat(hosts.list().get("hosts"))
                .hasSize(most)
                .anyMatch(host -> host.id().equals(changed));
    }

    @Test
    void nothingChangesWhileTooMuchWaitsForKafkaAndPostgreSqlTogether() {
        int most = Limit.most("Changes and log entries waiting in Redis");
        PhoneHostsResource hosts = new PhoneHostsResource(store);
        server.send(Command.DEL, BoardStore.MESSAGES, List.of(BoardStore.ENTRIES));
        server.send(Command.RPUSH, BoardStore.MESSAGES, Collections.nCopies(most / 2, "m"));
        server.send(Command.RPUSH, BoardStore.ENTRIES, Collections.nCopies(most - most / 2 + 1, "e"));

        assertThatThrownBy(() -> hosts.add(HOST, phoneHost(0)))
                .isInstanceOf(Unavailable.class)
                .hasMessageContaining("taken nothing for too long");
        assertThat(hosts.list().get("hosts")).isEmpty();

        server.send(Command.LPOP, BoardStore.ENTRIES, List.of());
        hosts.add(HOST, phoneHost(0));
        assertThat(hosts.list().get("hosts")).hasSize(1);
    }

    private static PhoneHostsResource.NewHost phoneHost(int number) {
        return new PhoneHostsResource.NewHost("Host", "+1212555" + (1000 + number), "1234", false);
    }
}
