package org.openlines.gateway.outbound;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.GatewayState.CarrierPrices;
import org.openlines.contracts.GatewayState.Price;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.CarrierApi;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Fields;
import org.openlines.service.Futures;
import org.openlines.service.config.StudioConfig;

/** The carriers as the console shows them, and their price table. */
@Path(CarriersResource.PATH)
public class CarriersResource {
    public static final String PATH = "/api/carriers";

    public enum Status {
        OFF,
        /** It takes calls, but lacks the account or the number to make any. */
        INBOUND_ONLY,
        HEALTHY,
        DEGRADED
    }

    public record Listed(
            String name,
            Status status,
            @Nullable String fault,
            List<String> numbers,
            @Nullable String voiceUrl) {}

    public record Overview(
            List<Listed> carriers,
            List<Price> prices,
            @Nullable String publicUrl,
            String callInUrl) {}

    private static final int KAFKA_WAIT_SECONDS = 3;
    private static final int MAX_PRICES = 2_000;
    private static final double MAX_PRICE = 1_000;

    private final Carriers carriers;
    private final LeastCostRouter dispatcher;
    private final CarrierHealth health;
    private final StateView state;
    private final Publisher publisher;
    private final StudioConfig studio;

    CarriersResource(
            Carriers carriers,
            LeastCostRouter dispatcher,
            CarrierHealth health,
            StateView state,
            Publisher publisher,
            StudioConfig studio) {
        this.carriers = carriers;
        this.dispatcher = dispatcher;
        this.health = health;
        this.state = state;
        this.publisher = publisher;
        this.studio = studio;
    }

    public static List<Price> prices(StateView state) {
        return state.get(CarrierPrices.KEY, CarrierPrices.class)
                .map(CarrierPrices::prices)
                .orElse(List.of());
    }

    @GET
    public Overview overview() {
        Optional<URI> publicUrl = studio.publicUrl();
        return new Overview(
                Carriers.REAL.stream().map(this::listed).toList(),
                prices(state),
                publicUrl.map(URI::toString).orElse(null),
                publicUrl.orElse(studio.url(Service.TELEPHONY_GATEWAY)) + "/call-in");
    }

    @POST
    @Path("check")
    public Overview check() {
        dispatcher.probeAll();
        return overview();
    }

    @PUT
    @Path("prices")
    public Overview setPrices(@Nullable CarrierPrices body) {
        List<Price> rows = Fields.require("prices", Fields.body(body).prices());
        Fields fields = new Fields();
        if (rows.size() > MAX_PRICES) {
            fields.reject("prices", "has more than " + MAX_PRICES + " rows");
            fields.check();
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            checkRow(fields, "prices[" + i + "]", rows.get(i), seen);
        }
        fields.check();
        CarrierPrices table = new CarrierPrices(List.copyOf(rows));
        Futures.await(publisher.submit(table).orTimeout(KAFKA_WAIT_SECONDS, TimeUnit.SECONDS));
        state.put(table);
        publisher.publish(new StudioEvent.Changed(PATH));
        return overview();
    }

    private static void checkRow(Fields fields, String name, @Nullable Price row, Set<String> seen) {
        if (row == null) {
            fields.reject(name, "must be an object");
            return;
        }
        if (!Carriers.REAL.contains(String.valueOf(row.carrier()))) {
            fields.reject(name + ".carrier", "must be one of " + String.join(", ", Carriers.REAL));
        }
        if (!String.valueOf(row.prefix()).matches("\\+\\d{0,15}|sip:")) {
            fields.reject(name + ".prefix", "must be + and digits, such as +44, or sip:");
        } else if (!seen.add(row.carrier() + row.prefix())) {
            fields.reject(name + ".prefix", "is in the table twice for that carrier");
        }
        fields.decimal(name + ".call", row.call(), 0, 0, MAX_PRICE);
        fields.decimal(name + ".text", row.text(), 0, 0, MAX_PRICE);
    }

    private Listed listed(String name) {
        Optional<Carrier> carrier = carriers.named(name);
        List<String> numbers =
                carrier.flatMap(Carrier::api).map(CarrierApi::numbers).orElse(List.of());
        Optional<String> fault = health.fault(name);
        Status status;
        if (carrier.isEmpty()) {
            status = Status.OFF;
        } else if (fault.isPresent()) {
            status = Status.DEGRADED;
        } else {
            status = numbers.isEmpty() ? Status.INBOUND_ONLY : Status.HEALTHY;
        }
        return new Listed(
                name,
                status,
                fault.orElse(null),
                numbers,
                carrier.map(known -> known.url("voice")).orElse(null));
    }
}
