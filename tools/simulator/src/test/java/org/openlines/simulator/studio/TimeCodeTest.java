package org.openlines.simulator.studio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.simulator.sound.Sound;

class TimeCodeTest {
    @ParameterizedTest
    @CsvSource({"0, false", "2, false", "3, true", "13, true"})
    void aTenthOfASecondThatComesLateIsFound(int stepsLate, boolean stale) {
        List<Sound> steps = IntStream.range(0, 20)
                .mapToObj(step -> Sound.tone(
                                TimeCode.pitch(step == 15 ? step - stepsLate : step), TimeCode.STEP.dividedBy(5), 8_000)
                        .then(Sound.tone(TimeCode.pitch(step), TimeCode.STEP, 8_000)))
                .toList();

        assertThat(TimeCode.anyStale(steps)).isEqualTo(stale);
    }
}
