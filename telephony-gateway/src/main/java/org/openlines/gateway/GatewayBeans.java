package org.openlines.gateway;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.InstantSource;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.contracts.api.TtsApi;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.config.CarrierConfig;
import org.openlines.gateway.outbound.CarrierHangUps;
import org.openlines.gateway.outbound.CarrierHealth;
import org.openlines.gateway.outbound.CarriersResource;
import org.openlines.gateway.outbound.LeastCostRouter;
import org.openlines.gateway.outbound.SmsOptOutList;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.config.StudioConfig;

/** Builds the gateway's plain classes. */
@Singleton
public class GatewayBeans {

    @Produces
    @Singleton
    Carriers carriers(CarrierConfig config, StudioConfig studio, Settings settings, InstantSource clock) {
        // Unlike StudioConfig.url, this defaults to loopback, where a simulator finds a gateway that runs alone.
        URI local = settings.url(Service.TELEPHONY_GATEWAY.urlSetting())
                .orElse(URI.create("http://127.0.0.1:" + studio.httpPort()));
        return new Carriers(config, studio.publicUrl(), local, clock);
    }

    @Produces
    @Singleton
    CallThread callThread() {
        return new CallThread();
    }

    void close(@Disposes CallThread thread) {
        thread.close();
    }

    @Produces
    @Singleton
    PendingAnnouncements announcements(InstantSource clock) {
        return new PendingAnnouncements(clock);
    }

    @Produces
    @Singleton
    PromptAudioCache prompts(TtsApi tts, InstantSource clock) {
        return new PromptAudioCache(prompt -> tts.speak(prompt).toCompletableFuture(), clock);
    }

    @Produces
    @Singleton
    GatewaySwitchboard switchboard(
            CallThread thread,
            Publisher publisher,
            StateView state,
            AudioBus audio,
            PendingAnnouncements announcements,
            PromptAudioCache prompts,
            Carriers carriers) {
        return new GatewaySwitchboard(
                thread,
                publisher,
                audio.sink(Topic.AUDIO_HEARD),
                state,
                announcements,
                prompts,
                new CarrierHangUps(carriers.apis()));
    }

    @Produces
    @Singleton
    SmsOptOutList optOuts(Publisher publisher, StateView state) {
        return new SmsOptOutList(state, publisher);
    }

    @Produces
    @Singleton
    CarrierHealth health(Alerts alerts, Publisher publisher) {
        Carriers.REAL.forEach(carrier -> alerts.clear("carrier-" + carrier));
        return new CarrierHealth((carrier, fault) -> {
            if (fault == null) {
                alerts.clear("carrier-" + carrier);
            } else {
                alerts.raise(
                        "carrier-" + carrier,
                        Severity.WARNING,
                        "The carrier %s %s. Outbound calls and texts try the others first; ./openlines doctor says more."
                                .formatted(carrier, fault));
            }
            publisher.publish(new StudioEvent.Changed(CarriersResource.PATH));
        });
    }

    @Produces
    @Singleton
    LeastCostRouter dispatcher(Carriers carriers, StateView state, CarrierHealth health, SmsOptOutList optOuts) {
        return new LeastCostRouter(carriers.apis(), () -> CarriersResource.prices(state), health, optOuts);
    }
}
