package org.openlines.queue.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.redis.client.Command;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.BareSurroundings;
import org.openlines.queue.OwnRedis;
import org.openlines.queue.board.Rules;
import org.openlines.queue.flow.Shows;
import org.openlines.queue.store.Desk;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.testing.Limit;

/** What the desk keeps in Redis, on a real one. */
class LimitsTest {
    private static final Requester HOST = new Requester();

    private OwnRedis server;

    private Desk desk;
    private Instant now = Instant.parse("2026-03-02T12:00:00Z");

    @BeforeEach
    void openStudio() throws IOException {
        server = OwnRedis.start();

        desk = new Desk(server.redis(), () -> now, new BareSurroundings());
        desk.act(change -> Shows.open(change, new Rules.Configured(8, 2, false), List.of(3, 4), ZoneId.of("UTC")));
    }

    @AfterEach
    void stopRedis() throws IOException {

        server.stop();
    }

    @Test
    void onePhoneHostTooManyIsRefusedThoughAKnownNumberMayChange() {
        int most = Limit.most("Phone hosts");
        PhoneHostsResource hosts = new PhoneHostsResource(desk);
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
    void oneInvitationTooManyIsRefusedUntilAnotherExpires() {
        int most = Limit.most("Call-in invitations");
        CallInResource callIn = new CallInResource(desk, null, new Settings(Map.of()));
        var forADay = new CallInResource.NewInvitation("Guest", 24, null);
        callIn.invite(new CallInResource.NewInvitation("Brief", 1, null));
        for (int i = 1; i < most; i++) {
            callIn.invite(forADay);
        }

        assertThatThrownBy(() -> callIn.invite(forADay))
                .isInstanceOfSatisfying(
                        Problem.class, refusal -> assertThat(refusal.status()).isEqualTo(409));
        assertThat(callIn.get().invitations()).hasSize(most);

        now = now.plus(Duration.ofHours(1));
        callIn.invite(forADay);
        assertThat(callIn.get().invitations())
                .hasSize(most)
                .allMatch(each -> each.name().equals("Guest"));
    }

    @Test
    void nothingChangesWhileTooMuchWaitsForKafkaAndPostgreSqlTogether() {
        int most = Limit.most("Changes and log entries waiting in Redis");
        PhoneHostsResource hosts = new PhoneHostsResource(desk);
        server.send(Command.DEL, Desk.MESSAGES, List.of(Desk.ENTRIES));
        server.send(Command.RPUSH, Desk.MESSAGES, Collections.nCopies(most / 2, "m"));
        server.send(Command.RPUSH, Desk.ENTRIES, Collections.nCopies(most - most / 2 + 1, "e"));

        assertThatThrownBy(() -> hosts.add(HOST, phoneHost(0)))
                .isInstanceOf(Unavailable.class)
                .hasMessageContaining("taken nothing for too long");
        assertThat(hosts.list().get("hosts")).isEmpty();

        server.send(Command.LPOP, Desk.ENTRIES, List.of());
        hosts.add(HOST, phoneHost(0));
        assertThat(hosts.list().get("hosts")).hasSize(1);
    }

    private static PhoneHostsResource.NewHost phoneHost(int number) {
        return new PhoneHostsResource.NewHost("Host", "+1212555" + (1000 + number), "1234", false);
    }
}
