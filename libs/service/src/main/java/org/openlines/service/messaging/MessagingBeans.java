package org.openlines.service.messaging;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.KafkaAudioBus;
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
    KafkaAudioBus audio(KafkaCluster cluster) {
        return new KafkaAudioBus(cluster);
    }

    void close(@Disposes KafkaAudioBus audio) {
        audio.close();
    }

    @Produces
    @Singleton
    Alerts alerts(Publisher publisher, StateView state) {
        return new Alerts(publisher, state);
    }
}
