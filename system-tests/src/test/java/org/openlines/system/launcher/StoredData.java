package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.openlines.simulator.Wait;
import org.openlines.simulator.studio.Api;
import org.openlines.testing.Prerequisite;

/** What every stored studio among the fixtures holds. */
final class StoredData {
    private StoredData() {}

    static void assertIsIn(Api stored, String person) {
        JsonNode hit = stored.get("/api/search?q=flowers").findParent("show_id");
        String show = "/api/shows/" + hit.path("show_id").asText();

        assertThat(stored.get(show + "/transcript").toString()).contains("flowers in my garden");
        assertThat(stored.get(show + "/calls").findValuesAsText("call_sid")).isNotEmpty();
        assertThat(stored.get("/api/people").toString()).contains(person);
        assertThat(stored.get("/api/agents").toString()).contains("Stored Agent");
        assertThat(stored.get("/api/pronunciations").toString()).contains("Nguyen");
        String export = Prerequisite.FFMPEG_LIBRARIES.isPresent() ? "/export/episode.mp3" : "/audio";
        Wait.until(
                "the stored recording", () -> stored.send("GET", show + export).status() == 200);
    }
}
