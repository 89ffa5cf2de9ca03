package org.openlines.providers;

import io.micrometer.core.instrument.Counter;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Severity;
import org.openlines.messaging.Alerts;
import org.openlines.service.Problem;
import org.openlines.telemetry.Metrics;

/**
 * The providers of one job in the order to try them. The caller walks {@link #candidates} and reports each outcome;
 * one that failed moves to the back for a while, and the host is told. Safe from any thread.
 */
public final class ProviderChain {
    private record Trouble(String message, Instant restsUntil) {}

    private final String job;
    private final List<Provider> known;
    private final ProviderChoices.Store store;
    private final Alerts alerts;
    private final InstantSource clock;
    private final Map<String, Trouble> troubles = new ConcurrentHashMap<>();
    private final Map<String, Counter> errors = new ConcurrentHashMap<>();
    private volatile List<Provider> providers;

    /**
     * @param job {@code llm}, {@code stt} or {@code tts}
     * @param known every provider of the job as the settings give it, in the default order
     */
    public ProviderChain(
            String job, List<Provider> known, ProviderChoices.Store store, Alerts alerts, InstantSource clock) {
        this.job = job;
        this.known = known;
        this.store = store;
        this.alerts = alerts;
        this.clock = clock;
        providers = store.load().applyTo(known);
        known.forEach(this::succeeded);
        known.forEach(provider -> errors.put(provider.id(), errorsOf(provider)));
    }

    /** The route that shows these providers, which is also the path of their {@code Changed} event. */
    public String path() {
        return "/api/providers/" + job;
    }

    public List<Provider> all() {
        return providers;
    }

    public Provider get(String id) {
        return providers.stream()
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("There is no such provider. There are: "
                        + String.join(", ", known.stream().map(Provider::id).toList()) + "."));
    }

    /** The ready providers: first {@code preferredId} if it is one, and those that are resting last. */
    public List<Provider> candidates(@Nullable String preferredId) {
        return providers.stream()
                .filter(Provider::ready)
                .sorted(Comparator.comparing(this::resting)
                        .thenComparing(provider -> !provider.id().equals(preferredId)))
                .toList();
    }

    public void failed(Provider provider, ProviderFailure failure) {
        errors.computeIfAbsent(provider.id(), id -> errorsOf(provider)).increment();
        String message = provider.name() + " " + failure.getMessage() + ".";
        troubles.put(provider.id(), new Trouble(message, clock.instant().plus(failure.rest())));
        boolean spare = providers.stream().anyMatch(other -> other.ready() && !resting(other));
        alerts.raise(
                alertId(provider),
                spare ? Severity.WARNING : Severity.ERROR,
                message + (spare ? " The next provider has taken over." : " No other provider can take over.")
                        + " Check it under Settings.");
    }

    public void succeeded(Provider provider) {
        troubles.remove(provider.id());
        alerts.clear(alertId(provider));
    }

    /** How it last failed, unless it has worked since. */
    public Optional<String> trouble(Provider provider) {
        return Optional.ofNullable(troubles.get(provider.id())).map(Trouble::message);
    }

    public synchronized void change(String id, ProviderChoices.Choice change) {
        Provider provider = get(id);
        if (provider.kind() == Provider.Kind.LOCAL) {
            throw Problem.badRequest(provider.name() + " is the last resort and has no settings here.");
        }
        change.check();
        store.save(store.load().with(id, change));
        reload();
        succeeded(provider);
    }

    public synchronized void reorder(List<String> order) {
        List<String> ids = order.stream().map(id -> get(id).id()).distinct().toList();
        store.save(new ProviderChoices(ids, store.load().choices()));
        reload();
    }

    /** Takes up what another replica stored. */
    public synchronized void reload() {
        providers = store.load().applyTo(known);
    }

    private boolean resting(Provider provider) {
        Trouble trouble = troubles.get(provider.id());
        return trouble != null && clock.instant().isBefore(trouble.restsUntil());
    }

    private Counter errorsOf(Provider provider) {
        return Metrics.counter(
                "openlines.provider.errors", "Times that a provider failed", "kind", job, "provider", provider.id());
    }

    private String alertId(Provider provider) {
        return "provider-" + job + "-" + provider.id();
    }
}
