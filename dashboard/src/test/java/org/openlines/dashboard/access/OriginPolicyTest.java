package org.openlines.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OriginPolicyTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            ,                           ,            true
            ,                           none,        true
            ,                           same-site,   false
            http://localhost:8000,      same-origin, true
            https://studio.example,     same-origin, true
            http://localhost:8001,      same-site,   false
            http://localhost:8000.test, cross-site,  false
            null,                       cross-site,  false
            """)
    void onlyTheConsolesOwnOriginIsLetIn(String origin, String fetchSite, boolean allowed) {
        OriginPolicy origins = new OriginPolicy(Optional.of(URI.create("https://studio.example")));
        assertThat(origins.allow(origin, fetchSite, "localhost:8000")).isEqualTo(allowed);
    }
}
