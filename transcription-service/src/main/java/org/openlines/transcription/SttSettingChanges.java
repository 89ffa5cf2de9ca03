package org.openlines.transcription;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.providers.ProviderChain;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.settings.StoredSetting;
import org.openlines.transcription.settings.HearingSettings;
import org.openlines.transcription.settings.HearingSettingsResource;

/** Reloads the providers and settings when the host changes them on any replica. */
@Singleton
class SttSettingChanges {
    private static final String CHANNEL = "setting-changes";

    private final Map<String, Runnable> reloads;
    private final Executor workers;
    private final Subscription changes;

    SttSettingChanges(
            ProviderChain chain,
            StoredSetting<HearingSettings> settings,
            Executor workers,
            Subscriptions subscriptions) {
        this.reloads = Map.of(chain.path(), chain::reload, HearingSettingsResource.PATH, settings::reload);
        this.workers = workers;
        changes =
                subscriptions.to(CHANNEL, Interest.in(StudioEvent.Changed.class).at(Pace.BACKGROUND));
    }

    void start(@Observes StartupEvent start) {
        changes.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return changes.deliver(batch, envelope -> {
            if (envelope.message() instanceof StudioEvent.Changed changed && reloads.containsKey(changed.path())) {
                workers.execute(reloads.get(changed.path()));
            }
        });
    }
}
