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
import org.openlines.messaging.Bus;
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
            CallThread thread, Bus bus, Announcements announcements, Prompts prompts, Carriers carriers) {
        return new Switchboard(
                thread,
                bus,
                bus.audioSink(Topic.AUDIO_HEARD),
                bus.state(),
                announcements,
                prompts,
                new HangUps(carriers.apis()));
    }

    @Produces
    @Singleton
    OptOuts optOuts(Bus bus) {
        return new OptOuts(bus.state(), bus);
    }

    @Produces
    @Singleton
    Health health(Alerts alerts, Bus bus) {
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
            bus.publish(new StudioEvent.Changed(CarriersResource.PATH));
        });
    }

    @Produces
    @Singleton
    Dispatcher dispatcher(Carriers carriers, Bus bus, Health health, OptOuts optOuts) {
        return new Dispatcher(carriers.apis(), () -> CarriersResource.prices(bus.state()), health, optOuts);
    }
}
