package org.openlines.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PerSecondLimitTest {
    @Test
    void eachSecondHasItsOwn() {
        PerSecondLimit allowance = new PerSecondLimit(10);

        assertThat(allowance.take(10, -500)).isTrue();
        assertThat(allowance.take(1, 499)).isFalse();
        assertThat(allowance.take(10, 500)).isTrue();
    }
}
