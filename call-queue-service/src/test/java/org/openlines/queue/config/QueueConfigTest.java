package org.openlines.queue.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.servicetesting.TestSettings;

class QueueConfigTest {
    @Test
    void aStudioWithNoSettingsHasAHundredPlacesFiveAgentLinesAndTheScreener() {
        QueueConfig config = TestSettings.mapping(QueueConfig.class, Map.of());

        assertThat(config.maxQueueSize()).isEqualTo(100);
        assertThat(config.maxConcurrency()).isEqualTo(5);
        assertThat(config.screener()).isTrue();
        assertThat(config.audioChannels()).isEmpty();
    }

    @Test
    void aQueueThatIsTooLongIsRefusedByTheSettingsName() {
        assertThatThrownBy(() -> TestSettings.mapping(QueueConfig.class, Map.of("MAX_QUEUE_SIZE", "10001")))
                .isInstanceOf(Settings.Invalid.class)
                .hasMessageContaining("MAX_QUEUE_SIZE");
    }
}
