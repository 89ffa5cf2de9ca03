package org.openlines.agent.common.costs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.StudioEvent;
import org.openlines.service.Fields;

/** What providers charge, as the host keeps it. */
public record ProviderPrices(List<Price> prices) {
    private static final int MOST = 200;
    private static final Set<String> FREE = Set.of("ollama", "whisper", "piper", "local");

    /**
     * So many {@code dollars} for {@code per} units.
     *
     * @param model absent for all of the provider's models that have no row of their own
     */
    public record Price(String provider, @Nullable String model, StudioEvent.Unit unit, double dollars, double per) {}

    public static ProviderPrices builtIn() {
        try (InputStream json = Objects.requireNonNull(ProviderPrices.class.getResourceAsStream("/prices.json"))) {
            return Json.read(json.readAllBytes(), ProviderPrices.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Empty where the table has no price. */
    public Optional<Double> cost(String provider, String model, StudioEvent.Unit unit, double amount) {
        return prices.stream()
                .filter(price -> price.provider().equals(provider) && price.unit() == unit)
                .filter(price -> price.model() == null || price.model().equals(model))
                .min(Comparator.comparing(price -> price.model() == null))
                .map(price -> amount * price.dollars() / price.per())
                .or(() -> FREE.contains(provider) ? Optional.of(0.0) : Optional.empty());
    }

    /** For a table as it was sent, in which anything may be missing. */
    ProviderPrices checked() {
        Fields fields = new Fields();
        if (Fields.require("prices", prices).size() > MOST) {
            fields.reject("prices", "has more than " + MOST + " rows");
        }
        List<Price> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST, prices.size()); i++) {
            String row = "prices[" + i + "]";
            Price price = Fields.require(row, prices.get(i));
            if (price.unit() == null) {
                fields.reject(row + ".unit", "is required");
                continue;
            }
            rows.add(new Price(
                    fields.text(row + ".provider", price.provider(), 60),
                    fields.optionalText(row + ".model", price.model(), 200),
                    price.unit(),
                    fields.decimal(row + ".dollars", price.dollars(), 0, 0, 1e6),
                    fields.decimal(row + ".per", price.per(), 1, 1, 1e9)));
        }
        fields.check();
        return new ProviderPrices(rows);
    }
}
