package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class StreamTokensTest {
    @Inject
    CallAdmissionApi queue;

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b?c#d", "{sid}", "100%", "\ud800"})
    void anOddCallIdFailsTheFutureAndThrowsNothing(String callSid) {
        assertThat(StreamTokens.redeem(queue, callSid, "token")).failsWithin(Duration.ofSeconds(10));
    }
}
