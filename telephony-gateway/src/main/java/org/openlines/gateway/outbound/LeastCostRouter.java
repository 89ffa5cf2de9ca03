package org.openlines.gateway.outbound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.GatewayState.Price;
import org.openlines.gateway.carrier.CarrierApi;
import org.openlines.gateway.carrier.CarrierFailure;
import org.openlines.service.Problem;

/** Gives each outbound call and text to the cheapest healthy carrier, and never to two. Blocks. */
public final class LeastCostRouter {
    private final Map<String, CarrierApi> apis;
    private final Supplier<List<Price>> prices;
    private final CarrierHealth health;
    private final SmsOptOutList optOuts;

    /** @param apis by carrier, in the order that settles a tie */
    public LeastCostRouter(
            Map<String, CarrierApi> apis, Supplier<List<Price>> prices, CarrierHealth health, SmsOptOutList optOuts) {
        this.apis = apis;
        this.prices = prices;
        this.health = health;
        this.optOuts = optOuts;
    }

    /** @param from one of the studio's numbers, which also fixes the carrier */
    public Calls.Dialled dial(String to, @Nullable String from, boolean detectMachine) {
        List<String> able = ranked(to, Price::call).stream()
                .filter(carrier -> from == null || api(carrier).numbers().contains(from))
                .toList();
        if (able.isEmpty() && from != null) {
            throw Problem.badRequest("from is not one of the studio's numbers.");
        }
        return firstThatTakes(able, to, (carrier, api) -> {
            String number = from == null ? api.numbers().get(0) : from;
            return new Calls.Dialled(api.dial(number, to, detectMachine), carrier, number, false);
        });
    }

    /** Returns the carrier that took it. */
    public String text(String to, String body) {
        if (optOuts.has(to)) {
            throw optedOut();
        }
        return firstThatTakes(ranked(to, Price::text), to, (carrier, api) -> {
            api.text(api.numbers().get(0), to, body);
            return carrier;
        });
    }

    public void probeAll() {
        apis.forEach((carrier, api) -> {
            try {
                api.probe();
                health.succeeded(carrier);
            } catch (CarrierFailure e) {
                health.failed(carrier, e);
            }
        });
    }

    /** By price, with degraded carriers last. They stay in the list, since there may be no other. */
    private List<String> ranked(String to, Function<Price, @Nullable Double> rate) {
        Map<String, Boolean> degraded = new HashMap<>();
        apis.keySet()
                .forEach(carrier -> degraded.put(carrier, health.fault(carrier).isPresent()));
        return apis.keySet().stream()
                .filter(carrier -> !api(carrier).numbers().isEmpty())
                .sorted(Comparator.comparing((String carrier) -> degraded.getOrDefault(carrier, false))
                        .thenComparingDouble(carrier -> price(carrier, to, rate)))
                .toList();
    }

    private double price(String carrier, String to, Function<Price, @Nullable Double> rate) {
        return prices.get().stream()
                .filter(row -> row.carrier().equals(carrier) && to.startsWith(row.prefix()) && rate.apply(row) != null)
                .max(Comparator.comparingInt(row -> row.prefix().length()))
                .map(rate)
                .orElse(Double.MAX_VALUE);
    }

    private <T> T firstThatTakes(List<String> carriers, String to, BiFunction<String, CarrierApi, T> create) {
        if (carriers.isEmpty()) {
            throw new Problem(
                    422, "No carrier is set up to call or text out. Give one its account, secret and number.");
        }
        List<String> reasons = new ArrayList<>();
        for (String carrier : carriers) {
            try {
                T made = create.apply(carrier, api(carrier));
                health.succeeded(carrier);
                return made;
            } catch (CarrierFailure e) {
                health.failed(carrier, e);
                reasons.add(passOver(e, to));
            }
        }
        throw Problem.unavailable("No carrier can take it now. " + String.join(" ", reasons));
    }

    /** Returns the reason where the next carrier may be asked, and throws where it may not. */
    private String passOver(CarrierFailure failure, String to) {
        String reason = String.valueOf(failure.getMessage()).replaceAll("\\d{3,}(\\d{4})", "…$1");
        return switch (failure.kind()) {
            case UNAVAILABLE, DENIED -> reason;
            case UNCERTAIN -> throw new Problem(502, reason + " It may have gone out, so it was not tried again.");
            case REFUSED, GONE -> throw new Problem(422, reason);
            case OPTED_OUT -> {
                optOuts.add(to);
                throw optedOut();
            }
        };
    }

    private CarrierApi api(String carrier) {
        return Objects.requireNonNull(apis.get(carrier));
    }

    private static Problem optedOut() {
        return Problem.conflict("That number has opted out of texts.");
    }
}
