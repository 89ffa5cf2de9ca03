package org.openlines.agent.common.costs;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.storage.ListChangeNotifier;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.StudioEvent;
import org.openlines.settings.StoredSetting;

/** What was used, by leg and show. It is priced when read, so a corrected price applies to past use too. Blocks. */
public final class ProviderUsageStore {

    /** @param unpriced providers and models that were used and have no price */
    public record Bill(Map<String, Double> byLeg, Set<String> unpriced) {
        public double of(String leg) {
            return byLeg.getOrDefault(leg, 0.0);
        }
    }

    private record Use(String leg, String provider, String model, StudioEvent.Unit unit, double amount) {}

    private final Jdbi jdbi;
    private final StoredSetting<ProviderPrices> prices;
    private final ListChangeNotifier notifier;

    public ProviderUsageStore(Jdbi jdbi, StoredSetting<ProviderPrices> prices, ListChangeNotifier notifier) {
        this.jdbi = jdbi;
        this.prices = prices;
        this.notifier = notifier;
    }

    /** Idempotent: an envelope that is delivered twice is counted once. */
    public void record(Envelope envelope, StudioEvent.ProviderUsed used, @Nullable String showId) {
        jdbi.useHandle(handle -> handle.execute(
                "INSERT INTO usage VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                envelope.id(),
                used.leg(),
                showId,
                used.provider(),
                used.model(),
                used.unit().name(),
                used.amount(),
                envelope.time()));
        notifier.run();
    }

    public Bill ofShow(String showId) {
        return bill("show_id = ?", showId);
    }

    public Bill ofLegs(List<String> legs) {
        return bill("leg = ANY(?)", legs.toArray(String[]::new));
    }

    public void deleteShow(String showId) {
        jdbi.useHandle(handle -> handle.execute("DELETE FROM usage WHERE show_id = ?", showId));
    }

    ProviderPrices prices() {
        return prices.get();
    }

    void setPrices(ProviderPrices table) {
        prices.set(table);
        notifier.run();
    }

    private Bill bill(String condition, Object argument) {
        String sql = "SELECT leg, provider, model, unit, sum(amount) FROM usage WHERE " + condition
                + " GROUP BY 1, 2, 3, 4 ORDER BY min(at)";
        List<Use> uses = jdbi.withHandle(handle -> handle.createQuery(sql)
                .bindByType(0, argument, argument.getClass())
                .map((row, context) -> new Use(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        StudioEvent.Unit.valueOf(row.getString(4)),
                        row.getDouble(5)))
                .list());
        Bill bill = new Bill(new LinkedHashMap<>(), new LinkedHashSet<>());
        for (Use use : uses) {
            Optional<Double> cost = prices.get().cost(use.provider(), use.model(), use.unit(), use.amount());
            bill.byLeg().merge(use.leg(), cost.orElse(0.0), Double::sum);
            if (cost.isEmpty()) {
                bill.unpriced().add(use.provider() + " " + use.model());
            }
        }
        return bill;
    }
}
