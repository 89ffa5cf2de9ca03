package org.openlines.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllowanceTest {
    @Test
    void eachSecondHasItsOwn() {
        Allowance allowance = new Allowance(10);

        assertThat(allowance.take(10, -500)).isTrue();
        assertThat(allowance.take(1, 499)).isFalse();
        assertThat(allowance.take(10, 500)).isTrue();
    }
}
