package org.openlines.gateway.outbound;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Calls;
import org.openlines.messaging.StateView;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Limit;

class DialAndTextResourceTest {
    @Test
    void theLongestTextGetsAsFarAsTheCarriers() {
        DialAndTextResource resource = new DialAndTextResource(new LeastCostRouter(
                Map.of(),
                List::of,
                new CarrierHealth((carrier, fault) -> {}),
                new SmsOptOutList(new StateView(), new FakePublisher())));
        String longest = "a".repeat(Limit.most("A text"));

        assertThatThrownBy(() -> resource.text(new Calls.Text("+12125550123", longest)))
                .hasMessageStartingWith("No carrier is set up");
        assertThatThrownBy(() -> resource.text(new Calls.Text("+12125550123", longest + "a")))
                .hasMessageStartingWith("body is longer");
    }
}
