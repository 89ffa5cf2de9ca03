package org.openlines.queue.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.contracts.Json;
import org.openlines.queue.board.AnswerSchedule;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenScheduleTest {
    private static final String SAMPLE = """
            {"enabled":true,"slots":[{"days":["monday","sunday"],"from":"19:00","to":"01:30","mode":"show"}],"otherwise":{"mode":"closed"}}""";

    @Property(seed = "1", tries = 1000)
    void aScheduleThatIsTakenHasAnAnswerForEveryHour(@ForAll Random random) {
        Parsing.readsOrRefuses(
                        Broken.bytes(random, SAMPLE),
                        IllegalArgumentException.class,
                        json -> Json.read(json, AnswerSchedule.class))
                .flatMap(given -> Parsing.readsOrRefuses(
                        Json.text(given), Problem.class, json -> new LineSettingsResource(null, null).checked(given)))
                .ifPresent(schedule -> assertThat(IntStream.range(0, 7 * 24))
                        .allMatch(hour ->
                                schedule.at(Instant.EPOCH.atZone(ZoneOffset.UTC).plusHours(hour))
                                                .mode()
                                        != null));
    }
}
