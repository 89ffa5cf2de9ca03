package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class OutagesTest {
    @Test
    void aLostConnectionIsWaitedOut() {
        assertThat(Outages.caused(new RuntimeException(new SQLException("refused", "08001"))))
                .isTrue();
        assertThat(Outages.caused(new Unavailable("Redis is down", null))).isTrue();
    }

    @Test
    void aRecordThatCanNeverBeStoredIsNot() {
        assertThat(Outages.caused(new RuntimeException(new SQLException("duplicate", "23505"))))
                .isFalse();
        assertThat(Outages.caused(new IllegalArgumentException())).isFalse();
    }
}
