package org.openlines.agent.common.models;

import java.util.Optional;
import java.util.function.Consumer;
import org.openlines.contracts.Severity;
import org.openlines.messaging.Alerts;
import org.openlines.providers.Provider;

/** Keeps up with which model is in use, and tells the host when there is none. */
public final class LlmAvailabilityCheck {

    public static final String HOW_TO_ADD = "There is no language model, so AI callers can only give their opening line"
            + " and say typed words. Add a key or a server under Settings, or start Ollama on this computer with a"
            + " model pulled.";
    private static final String ALERT = "no-model";

    private final LlmProviders providers;
    private final Alerts alerts;
    private final Consumer<Optional<String>> inUse;

    public LlmAvailabilityCheck(LlmProviders providers, Alerts alerts, Consumer<Optional<String>> inUse) {
        this.providers = providers;
        this.alerts = alerts;
        this.inUse = inUse;
    }

    /** Blocks while it looks for local servers. */
    public synchronized void check() {
        providers.discover();
        Optional<String> model =
                providers.candidates(ModelChoice.ANY).stream().findFirst().map(Provider::model);
        if (model.isPresent()) {
            alerts.clear(ALERT);
        } else {
            alerts.raise(ALERT, Severity.INFO, HOW_TO_ADD);
        }
        providers.chain().all().stream()
                .filter(provider -> !providers.usable(provider))
                .forEach(providers.chain()::succeeded);
        inUse.accept(model);
    }
}
