package org.openlines.system.lines;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.function.Predicate;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.system.harness.SystemTest;

/** What the tests of line handling share. */
abstract class LinesTest extends SystemTest {
    Call callFrom(String number) {
        return studio.call(Dialect.TWILIO, number);
    }

    void awaitGreeted(Call call) {
        studio.awaitLine(call.sid(), line -> line.path("greeted").asBoolean());
    }

    void awaitAnnouncement(Call call, String words) {
        events.await(
                "announce",
                said -> said.path("call_sid").asText().equals(call.sid())
                        && said.path("sentences").toString().contains(words));
    }

    JsonNode awaitListed(String path, String list, Predicate<JsonNode> wanted) {
        return Wait.value(() -> "an entry in " + api.get(path), Wait.USUAL, () -> {
            Wait.sleep(Duration.ofMillis(150));
            return Trees.list(api.get(path).path(list)).stream().filter(wanted).findFirst();
        });
    }
}
