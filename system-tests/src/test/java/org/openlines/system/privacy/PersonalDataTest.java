package org.openlines.system.privacy;

import java.util.List;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.SystemTest;

/** What the tests of privacy share. */
abstract class PersonalDataTest extends SystemTest {
    final Stores stores = new Stores(studio.dataDir());

    final String personOf(Call call) {
        return studio.awaitLine(call.sid(), line -> line.path("card").has("person_id"))
                .at("/card/person_id")
                .asText();
    }

    final List<String> audit() {
        return Trees.list(api.get("/api/audit").path("entries")).stream()
                .map(entry -> entry.path("action").asText() + " "
                        + entry.path("detail").asText())
                .toList();
    }
}
