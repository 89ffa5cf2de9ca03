package org.openlines.agent.common.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.StudioEvent;

class ProviderPricesTest {
    private static final StudioEvent.Unit UNIT = StudioEvent.Unit.CHARACTERS;

    @Test
    void aModelsOwnPriceComesBeforeItsProvidersAndAMissingOneIsNotZero() {
        ProviderPrices prices = new ProviderPrices(List.of(
                new ProviderPrices.Price("a", null, UNIT, 1, 1_000),
                new ProviderPrices.Price("a", "big", UNIT, 4, 1_000)));

        assertThat(prices.cost("a", "big", UNIT, 500)).contains(2.0);
        assertThat(prices.cost("a", "small", UNIT, 500)).contains(0.5);
        assertThat(prices.cost("b", "big", UNIT, 500)).isEmpty();
    }

    @Test
    void aBadRowIsNamed() {
        ProviderPrices sent = Json.read(
                "{\"prices\":[{\"provider\":\"a\",\"unit\":\"seconds\",\"dollars\":-1},{}]}", ProviderPrices.class);

        assertThatThrownBy(sent::checked)
                .hasMessageContainingAll("prices[0].dollars", "prices[0].per", "prices[1].unit");
        assertThat(ProviderPrices.builtIn().checked()).isEqualTo(ProviderPrices.builtIn());
    }
}
