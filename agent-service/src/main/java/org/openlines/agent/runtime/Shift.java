package org.openlines.agent.runtime;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.costs.Ledger;
import org.openlines.agent.stage.Stage;
import org.openlines.agent.storage.Table;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.agent.summaries.Summariser;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.service.Peers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes up the work as the last leader left it, and from then on listens to the studio. */
@Singleton
public class Shift {
    private static final Logger LOG = LoggerFactory.getLogger(Shift.class);

    private final Bus bus;
    private final ThreadLoop loop;
    private final Stage.Needs needs;
    private final Stage stage;
    private final Summariser summariser;
    private final Dispatcher dispatcher;
    private final Table<AiredCall> summaries;
    private final Ledger ledger;
    private final Peers peers;

    Shift(
            Bus bus,
            ThreadLoop loop,
            Stage.Needs needs,
            Stage stage,
            Summariser summariser,
            Dispatcher dispatcher,
            Table<AiredCall> summaries,
            Ledger ledger,
            Peers peers) {
        this.bus = bus;
        this.loop = loop;
        this.needs = needs;
        this.stage = stage;
        this.summariser = summariser;
        this.dispatcher = dispatcher;
        this.summaries = summaries;
        this.ledger = ledger;
        this.peers = peers;
    }

    void begin() {
        bus.state().show().ifPresent(this::resumeShow);
        bus.remove(AgentState.FollowUp.KEY);
        bus.subscribe(
                Topic.EVENTS,
                new ReplyMetrics().andThen(envelope -> loop.feed(() -> dispatcher.on(envelope.message()))));
        bus.state().listen((before, after) -> loop.feed(() -> dispatcher.changed(before, after)));
        Interest lasting = Interest.in(StudioEvent.ProviderUsed.class, QueueEvent.CallLogged.class);
        bus.subscribeDurably("agent-service", lasting.at(Pace.BACKGROUND), this::record);
    }

    private void resumeShow(Show show) {
        List<AiredCall> calls = new ArrayList<>(summaries.newestWith("show_id", show.id(), 2_000));
        Collections.reverse(calls);
        loop.run(() -> {
            dispatcher.changed(null, show);
            calls.forEach(summariser::ended);
            bus.state().all(PersonaLeg.class).stream()
                    .sorted(Comparator.comparing(PersonaLeg::since))
                    .forEach(stage::restore);
        });
        var unused = peers.send(
                        Service.TRANSCRIPTION_SERVICE, "GET", "/api/transcript", null, JsonNode.class, Peers.USUAL_WAIT)
                .thenAcceptAsync(transcript -> needs.log().restore(turnsOf(transcript, show)), loop)
                .exceptionally(failure -> {
                    LOG.info("The show's earlier turns could not be read, so personas know only what comes next");
                    return null;
                });
    }

    private static List<Turn> turnsOf(JsonNode transcript, Show show) {
        return transcript
                .path("turns")
                .valueStream()
                .filter(turn -> !turn.path("dumped").asBoolean())
                .map(turn -> new Turn(
                        turn.path("id").asText(UUID.randomUUID().toString()),
                        turn.path("leg").asText(turn.path("call_sid").asText(Legs.HOST)),
                        turn.path("role").asText(),
                        turn.path("text").asText(),
                        show.startedAt().plusMillis((long) (turn.path("start").asDouble() * 1000)),
                        show.startedAt().plusMillis((long) (turn.path("end").asDouble() * 1000)),
                        show.id()))
                .toList();
    }

    /** What must not be missed, even if it happened while no replica was up. */
    private void record(Envelope envelope) {
        if (envelope.message() instanceof StudioEvent.ProviderUsed used) {
            boolean agents = bus.state().line(used.leg()).map(Line::assignment).isPresent();
            ledger.record(
                    envelope,
                    used,
                    agents ? null : bus.state().show().map(Show::id).orElse(null));
        } else if (envelope.message() instanceof QueueEvent.CallLogged call
                && call.showId() != null
                && call.airedFrom() != null
                && summaries.find(call.callSid()).isEmpty()) {
            Instant until = Objects.requireNonNullElse(call.airedUntil(), envelope.time());
            AiredCall aired = AiredCall.real(call.callSid(), call.showId(), call.name(), call.airedFrom(), until);
            loop.execute(() -> summariser.ended(aired));
        }
    }
}
