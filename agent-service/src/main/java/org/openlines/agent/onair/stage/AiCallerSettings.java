package org.openlines.agent.onair.stage;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.Publisher;
import org.openlines.settings.StoredSetting;

/** The host's settings for AI callers, kept in step with what the console shows. Safe from any thread. */
public final class AiCallerSettings {
    public record Chosen(
            AgentState.Mode mode,
            boolean autoFollowup,
            @Nullable String theme) {
        public static final Chosen DEFAULT = new Chosen(AgentState.Mode.AUTO, false, null);
    }

    private final StoredSetting<Chosen> chosen;
    private final Publisher publisher;
    private @Nullable String model;
    private AgentState.@Nullable AiSettings shown;

    public AiCallerSettings(StoredSetting<Chosen> chosen, Publisher publisher) {
        this.chosen = chosen;
        this.publisher = publisher;
    }

    public Chosen get() {
        return chosen.get();
    }

    public void setMode(AgentState.Mode mode) {
        change(now -> new Chosen(mode, now.autoFollowup(), now.theme()));
    }

    public void setAutoFollowup(boolean enabled) {
        change(now -> new Chosen(now.mode(), enabled, now.theme()));
    }

    public void setTheme(@Nullable String theme) {
        change(now -> new Chosen(now.mode(), now.autoFollowup(), theme));
    }

    public synchronized void showModel(Optional<String> inUse) {
        model = inUse.orElse(null);
        change(now -> now);
    }

    private synchronized void change(UnaryOperator<Chosen> change) {
        Chosen now = chosen.update(change);
        var settings = new AgentState.AiSettings(now.mode(), now.autoFollowup(), model, now.theme());
        if (!settings.equals(shown)) {
            shown = settings;
            publisher.publish(settings);
        }
    }
}
