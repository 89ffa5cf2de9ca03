package org.openlines.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class FocusTest {
    private static final String PARENT = "00-" + "ab".repeat(16) + "-" + "cd".repeat(8) + "-01";

    @Test
    void itCrossesInHeaders() {
        Map<String, String> headers = new HashMap<>();

        new Focus("CA1", PARENT).write(headers::put);

        assertThat(headers).containsEntry("traceparent", PARENT);
        assertThat(Focus.read(headers::get)).isEqualTo(new Focus("CA1", PARENT));
        assertThat(Focus.read(headers::get).traceId()).isEqualTo("ab".repeat(16));
    }

    @Test
    void whatNoHeaderCouldHoldCountsAsAbsent() {
        assertThat(new Focus("CA1\r\nX-Other: 1", PARENT + "0")).isEqualTo(Focus.NONE);
        assertThat(new Focus("C".repeat(201), "")).isEqualTo(Focus.NONE);
        assertThat(new Focus("C".repeat(200), null).isEmpty()).isFalse();
    }

    @Test
    void aPoolsThreadHasItOnlyDuringATaskThatCarriesIt() throws Exception {
        List<Focus> seen = new ArrayList<>();
        Runnable look = () -> seen.add(Focus.current());
        ExecutorService pool = Executors.newSingleThreadExecutor();

        try (Focus.Scope ignored = Focus.NONE.on("CA1").enter()) {
            pool.submit(Focus.carry(look)).get();
            pool.submit(look).get();
        } finally {
            pool.shutdown();
        }

        assertThat(seen).containsExactly(Focus.NONE.on("CA1"), Focus.NONE);
        assertThat(Focus.current()).isEqualTo(Focus.NONE);
    }
}
