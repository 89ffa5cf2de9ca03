package org.openlines.agent.common.costs;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.models.LlmProviders;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.api.ProviderListing;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.contracts.api.TtsApi;
import org.openlines.messaging.StateView;
import org.openlines.service.Fields;

@Path("/api/costs")
@Singleton
public class ProviderCostResource {
    /** An ordinary minute of conversation: four replies, and the caller's line transcribed throughout. */
    private static final Map<StudioEvent.Unit, Double> MODEL_MINUTE =
            Map.of(StudioEvent.Unit.INPUT_TOKENS, 5_000.0, StudioEvent.Unit.OUTPUT_TOKENS, 160.0);

    private static final Map<StudioEvent.Unit, Double> HEARING_MINUTE = Map.of(StudioEvent.Unit.SECONDS, 60.0);
    private static final Map<StudioEvent.Unit, Double> SPEECH_MINUTE = Map.of(StudioEvent.Unit.CHARACTERS, 500.0);

    public record CallCost(String leg, String name, double cost) {}

    public record ShowCost(String showId, double total, List<CallCost> calls, Set<String> unpriced) {}

    public record Part(String job, String provider, String model, double perMinute) {}

    public record Estimate(double perMinute, List<Part> parts) {}

    private final ProviderUsageStore usage;
    private final LegNames legNames;
    private final LlmProviders providers;

    private final StateView state;
    private final TranscriptionApi transcription;
    private final TtsApi tts;

    ProviderCostResource(
            ProviderUsageStore usage,
            LegNames legNames,
            LlmProviders providers,
            StateView state,
            TranscriptionApi transcription,
            TtsApi tts) {
        this.usage = usage;
        this.legNames = legNames;
        this.providers = providers;

        this.state = state;
        this.transcription = transcription;
        this.tts = tts;
    }

    @GET
    public ShowCost show(@QueryParam("show_id") @Nullable String given) {
        String showId =
                given == null ? state.show().map(Show::id).orElse("") : Fields.requireText("show_id", given, 100);
        Map<String, String> names = new HashMap<>(legNames.inShow(showId));
        state.all(Line.class)
                .forEach(line -> names.put(line.callSid(), line.card().name()));
        ProviderUsageStore.Bill bill = usage.ofShow(showId);
        List<CallCost> calls = bill.byLeg().keySet().stream()
                .map(leg -> new CallCost(
                        leg,
                        names.getOrDefault(leg, Legs.isHostOrCohost(leg) ? Legs.hostName(leg) : "Off air"),
                        bill.of(leg)))
                .toList();
        return new ShowCost(showId, calls.stream().mapToDouble(CallCost::cost).sum(), calls, bill.unpriced());
    }

    @GET
    @Path("estimate")
    public Estimate estimate() {
        List<Part> parts = new ArrayList<>();
        providers.candidates(ModelChoice.ANY).stream()
                .findFirst()
                .ifPresent(provider -> parts.add(part("llm", provider.id(), provider.model(), MODEL_MINUTE)));
        first(transcription.providers(), "stt", HEARING_MINUTE).ifPresent(parts::add);
        first(tts.providers(), "tts", SPEECH_MINUTE).ifPresent(parts::add);
        return new Estimate(parts.stream().mapToDouble(Part::perMinute).sum(), parts);
    }

    @GET
    @Path("prices")
    public ProviderPrices prices() {
        return usage.prices();
    }

    @PUT
    @Path("prices")
    public ProviderPrices setPrices(@Nullable ProviderPrices body) {
        usage.setPrices(Fields.body(body).checked());
        return usage.prices();
    }

    private Optional<Part> first(ProviderListing listing, String job, Map<StudioEvent.Unit, Double> minute) {
        return listing.firstReady().map(provider -> part(job, provider.id(), provider.model(), minute));
    }

    private Part part(String job, String provider, String model, Map<StudioEvent.Unit, Double> minute) {
        double cost = minute.entrySet().stream()
                .mapToDouble(use -> usage.prices()
                        .cost(provider, model, use.getKey(), use.getValue())
                        .orElse(0.0))
                .sum();
        return new Part(job, provider, model, cost);
    }
}
