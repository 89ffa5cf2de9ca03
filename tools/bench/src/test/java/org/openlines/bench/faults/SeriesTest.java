package org.openlines.bench.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeriesTest {
    @Test
    void warmingUpAndASawtoothLevelOff() {
        assertThat(levelsOff(step -> Math.min(step, 80))).isTrue();
        assertThat(levelsOff(step -> 50 + step % 20)).isTrue();
    }

    @Test
    void aSteadyLeakDoesNot() {
        assertThat(levelsOff(step -> 100 + step * 0.1)).isFalse();
        assertThat(levelsOff(step -> 50 + step % 20 + step * 0.1)).isFalse();
    }

    private static boolean levelsOff(IntToDoubleFunction gauge) {
        Series series = new Series("", 2);
        IntStream.range(0, 300).mapToDouble(gauge).forEach(series::add);
        return series.levelsOff();
    }
}
