package org.openlines.transcription.transcripts;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.openlines.transcription.hearing.Parties;

/** Stores every turn that ends, whoever sent it. While PostgreSQL is down they wait in Kafka. */
@Singleton
public class Archive {

    private final Transcripts transcripts;
    private final Parties parties;
    private final Bus bus;
    private final Peers peers;

    Archive(Transcripts transcripts, Parties parties, Bus bus, Peers peers) {
        this.peers = peers;
        this.transcripts = transcripts;
        this.parties = parties;
        this.bus = bus;
    }

    /** Tells consoles that stored turns of this show are not what they were. */
    public void announceChange(String showId) {
        bus.publish(new StudioEvent.Changed("/api/shows/" + showId + "/transcript"));
        if (bus.state().show().filter(show -> show.id().equals(showId)).isPresent()) {
            bus.publish(new StudioEvent.Changed("/api/transcript"));
        }
    }

    void start(@Observes StartupEvent start) {
        Interest interest = Interest.in(HearingEvent.TurnEnded.class, QueueEvent.CallLogged.class);
        bus.subscribeDurably("transcripts", interest.at(Pace.BACKGROUND), envelope -> store(envelope.message()));
    }

    private void store(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended) {
            store(ended.turn());
        } else if (message instanceof QueueEvent.CallLogged call) {
            if (transcripts.nameCaller(call.callSid(), call.name()) > 0 && call.showId() != null) {
                announceChange(call.showId());
            }
        }
    }

    private void store(Turn turn) {
        if (turn.text().isBlank()) {
            return;
        }
        if (turn.showId() != null) {
            String showId = turn.showId();
            if (transcripts.startOf(showId).isEmpty()) {
                parties.show(showId).or(() -> askQueueFor(showId)).ifPresent(transcripts::add);
            }
            transcripts.add(turn);
        } else if (parties.kept(turn.leg()).orElseGet(() -> transcripts.hasTurnsOf(turn.leg()))) {
            transcripts.add(turn);
        }
    }

    /** For a show that began and ended while this service was down. */
    private Optional<Show> askQueueFor(String showId) {
        try {
            return Optional.of(
                    peers.get(Service.CALL_QUEUE_SERVICE, "/api/shows/" + Peers.segment(showId), Show.class));
        } catch (Problem refused) {
            return Optional.empty();
        }
    }
}
