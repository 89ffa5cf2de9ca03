package org.openlines.service.messaging;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.KafkaCluster;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Makes the plain classes of {@code libs/messaging} injectable. */
@Singleton
class MessagingBeans {
    @Produces
    @Singleton
    KafkaCluster cluster(Settings settings) throws InterruptedException {
        return new KafkaCluster(settings);
    }

    @Produces
    @Singleton
    @DefaultBean
    AudioBus audio(ConnectorAudioBus channels) {
        return channels;
    }

    @Produces
    @Singleton
    Alerts alerts(Publisher publisher, StateView state) {
        return new Alerts(publisher, state);
    }
}
