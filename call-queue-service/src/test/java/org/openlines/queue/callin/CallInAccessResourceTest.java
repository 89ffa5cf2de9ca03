package org.openlines.queue.callin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.queue.EmptyLookups;
import org.openlines.queue.OwnRedis;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.dispatch.DecisionDispatcher;
import org.openlines.queue.shows.ShowDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.Problem;
import org.openlines.service.config.StudioConfig;
import org.openlines.servicetesting.TestSettings;
import org.openlines.testing.Limit;

class CallInAccessResourceTest {
    private OwnRedis server;
    private BoardStore store;
    private Instant now = Instant.parse("2026-03-02T12:00:00Z");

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
    void oneInvitationTooManyIsRefusedUntilAnotherExpires() {
        int most = Limit.most("Call-in invitations");
        CallInAccessResource callIn =
                new CallInAccessResource(store, null, TestSettings.mapping(StudioConfig.class, Map.of()));
        var forADay = new CallInAccessResource.NewInvitation("Guest", 24, null);
        callIn.invite(new CallInAccessResource.NewInvitation("Brief", 1, null));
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
}
