package org.openlines.agent.offair.sessions;

import java.util.concurrent.CompletableFuture;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Stamps each off-air turn of an AI with the caller's consent as it is now, since it may be stored much later. */
public record ConsentStampingPublisher(Publisher publisher, StateView state) implements Publisher {
    @Override
    public CompletableFuture<Void> submit(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended && ended.turn().showId() == null) {
            return publisher.submit(state.line(ended.leg())
                    .map(line -> new HearingEvent.TurnEnded(
                            ended.turn().withKept(line.path().kept())))
                    .orElse(ended));
        }
        return publisher.submit(message);
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return publisher.submitRemoval(stateKey);
    }
}
