package org.openlines.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.servicetesting.TestSettings;

class AgentConfigTest {
    @Test
    void theBackendsUrlKeepsItsTrailingSlash() {
        assertThat(backend(" http://127.0.0.1:9000/agent/ ")).contains(URI.create("http://127.0.0.1:9000/agent/"));
    }

    @Test
    void aBlankBackendIsUnset() {
        assertThat(backend(" ")).isEmpty();
    }

    @Test
    void aBackendThatIsNoUrlIsRefusedByName() {
        assertThatThrownBy(() -> backend("my backend"))
                .isInstanceOf(Settings.Invalid.class)
                .hasMessageStartingWith("AGUI_BACKEND_URL is not an address");
    }

    private static Optional<URI> backend(String url) {
        return TestSettings.mapping(AgentConfig.class, Map.of("AGUI_BACKEND_URL", url))
                .agUiBackend();
    }
}
