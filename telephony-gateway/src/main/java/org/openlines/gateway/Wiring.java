package org.openlines.gateway;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.gateway.call.Announcements;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.Switchboard;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.outbound.CarriersResource;
import org.openlines.gateway.outbound.Dispatcher;
import org.openlines.gateway.outbound.HangUps;
import org.openlines.gateway.outbound.Health;
import org.openlines.gateway.outbound.OptOuts;
import org.openlines.gateway.playout.Prompts;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;

/** Builds the gateway's plain classes. */
@Singleton
public class Wiring {
    private static final Duration SPEECH_WAIT = Duration.ofSeconds(20);

    @Produces
    @Singleton
    Carriers carriers(Settings settings, InstantSource clock) {
        return new Carriers(settings, clock);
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
    Announcements announcements(InstantSource clock) {
        return new Announcements(clock);
    }

    @Produces
    @Singleton
    Prompts prompts(Peers peers, InstantSource clock) {
        return new Prompts(
                prompt ->
                        peers.send(Service.TTS_SERVICE, "POST", "/internal/speech", prompt, byte[].class, SPEECH_WAIT),
                clock);
    }

    @Produces
    @Singleton
    Switchboard switchboard(
            CallThread thread,
            Publisher publisher,
            StateView state,
            AudioBus audio,
            Announcements announcements,
            Prompts prompts,
            Carriers carriers) {
        return new Switchboard(
                thread,
                publisher,
                audio.sink(Topic.AUDIO_HEARD),
                state,
                announcements,
                prompts,
                new HangUps(carriers.apis()));
    }

    @Produces
    @Singleton
    OptOuts optOuts(Publisher publisher, StateView state) {
        return new OptOuts(state, publisher);
    }

    @Produces
    @Singleton
    Health health(Alerts alerts, Publisher publisher) {
        Carriers.REAL.forEach(carrier -> alerts.clear("carrier-" + carrier));
        return new Health((carrier, fault) -> {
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
    Dispatcher dispatcher(Carriers carriers, StateView state, Health health, OptOuts optOuts) {
        return new Dispatcher(carriers.apis(), () -> CarriersResource.prices(state), health, optOuts);
    }
}
