package org.openlines.system.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Limit;

/** The guards of the call-in socket. The page itself is tested in {@code dashboard/console/e2e/call-in.spec.ts}. */
class CallInLimitsTest extends SystemTest {
    private static final String SOCKET = "/api/caller/stream";
    private static final int LONGEST_NAME = Limit.most("Call-in name");

    /** A studio that is attached to remembers the networks of the last minute's runs. */
    private static final AtomicInteger NETWORKS = new AtomicInteger((int) (System.currentTimeMillis() / 100 % 60_000));

    @BeforeEach
    void openThePageToAll() {
        String before = api.get("/api/call-in").path("access").asText();
        studio.undoLater(() -> api.post("/api/call-in", "access", before));
        api.post("/api/call-in", "access", "public");
    }

    @Test
    void onlyTheStudiosOwnPageMayCall() {
        Api gateway = newNetwork();

        assertThat(gateway.withHeader("Origin", "https://elsewhere.invalid").upgradeStatus(SOCKET))
                .isEqualTo(403);
        assertThat(gateway.withHeader("Origin", gateway.url().toString()).upgradeStatus(SOCKET))
                .isEqualTo(101);
        assertThat(gateway.withHeader("Origin", studio.setting("OPENLINES_PUBLIC_URL"))
                        .upgradeStatus(SOCKET))
                .isEqualTo(101);
    }

    @Test
    void theEleventhCallInAMinuteIsRefusedWhileAnotherNetworkGetsThrough() {
        Api eager = newNetwork();
        List<BrowserLeg> ten =
                IntStream.range(0, 10).mapToObj(n -> join(eager, "Sam")).toList();
        ten.forEach(page -> await(page, "joined"));

        assertThat(await(join(eager, "Sam"), "ended").path("message").asText()).contains("Too many calls");
        await(join(newNetwork(), "Kim"), "joined");
    }

    @Test
    void aNameOfSixtyCharactersIsTakenAndALongerOneIsRefused() {
        String sid = await(join(newNetwork(), "é".repeat(LONGEST_NAME)), "joined")
                .path("call")
                .asText();

        studio.awaitLine(sid, line -> line.at("/card/name").asText().equals("é".repeat(LONGEST_NAME)));
        assertThat(await(join(newNetwork(), "é".repeat(LONGEST_NAME + 1)), "ended")
                        .path("message")
                        .asText())
                .contains("60 characters");
    }

    @Test
    void nonsenseIsSkippedAndKeysStillArrive() {
        BrowserLeg page = join(newNetwork(), "Sam");
        String sid = await(page, "joined").path("call").asText();
        await(page, "line");

        List.of("{", "[]", "null", "{\"type\":7}", "{\"type\":\"key\",\"digit\":\"<b>\"}")
                .forEach(page::sendText);
        page.sendText("{\"type\":\"key\",\"digit\":\"5\"}");

        JsonNode key = events.await(
                "key_pressed", event -> event.path("call_sid").asText().equals(sid));
        assertThat(key.path("digit").asText()).isEqualTo("5");
    }

    /** As a tunnel on this machine would name a caller, in the range that is kept for examples. */
    private Api newNetwork() {
        return studio.gateway().withHeader("X-Forwarded-For", "2001:db8:%x::1".formatted(NETWORKS.incrementAndGet()));
    }

    private BrowserLeg join(Api gateway, String name) {
        return studio.closeLater(
                BrowserLeg.open(gateway, SOCKET, 16_000, "{\"type\":\"join\",\"name\":\"" + name + "\"}"));
    }

    private static JsonNode await(BrowserLeg page, String type) {
        return Wait.value(
                () -> type + " among " + page.messages(),
                Wait.USUAL,
                () -> page.messages().stream()
                        .filter(message -> message.path("type").asText().equals(type))
                        .findFirst());
    }
}
