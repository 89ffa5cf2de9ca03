package org.openlines.agent.runtime;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.costs.Ledger;
import org.openlines.agent.stage.Stage;
import org.openlines.agent.storage.Table;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.agent.summaries.Summariser;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.contracts.TranscriptEvent;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;

/** Takes up the work as the last leader left it, and from then on listens to the studio. */
@Singleton
public class Shift {

    private final Bus bus;
    private final ThreadLoop loop;

    private final Stage stage;
    private final Summariser summariser;
    private final Dispatcher dispatcher;
    private final Table<AiredCall> summaries;
    private final Ledger ledger;
    private final TranscriptFollower transcript;

    Shift(
            Bus bus,
            ThreadLoop loop,
            Stage stage,
            Summariser summariser,
            Dispatcher dispatcher,
            Table<AiredCall> summaries,
            Ledger ledger,
            TranscriptFollower transcript) {
        this.bus = bus;
        this.loop = loop;

        this.stage = stage;
        this.summariser = summariser;
        this.dispatcher = dispatcher;
        this.summaries = summaries;
        this.ledger = ledger;
        this.transcript = transcript;
    }

    void begin() {
        bus.state().show().ifPresent(this::resumeShow);
        bus.remove(AgentState.FollowUp.KEY);
        bus.subscribe(
                Topic.EVENTS,
                new ReplyMetrics().andThen(envelope -> loop.feed(() -> dispatcher.on(envelope.message()))));
        bus.state().listen((before, after) -> loop.feed(() -> dispatcher.changed(before, after)));
        Interest lasting = Interest.in(
                StudioEvent.ProviderUsed.class,
                QueueEvent.CallLogged.class,
                QueueEvent.CallerRenamed.class,
                TranscriptEvent.TranscriptRevised.class);
        bus.subscribeDurably("agent-service", lasting.at(Pace.BACKGROUND), this::record);
    }

    private void resumeShow(Show show) {
        List<AiredCall> calls = new ArrayList<>(summaries.newestWith("show_id", show.id(), 2_000));
        Collections.reverse(calls);
        loop.run(() -> {
            dispatcher.changed(null, show);
            calls.forEach(summariser::ended);
            bus.state().all(ShowMarks.class).forEach(transcript::marked);
            transcript.reload();
            bus.state().all(PersonaLeg.class).stream()
                    .sorted(Comparator.comparing(PersonaLeg::since))
                    .forEach(stage::restore);
        });
    }

    /** What must not be missed, even if it happened while no replica was up. */
    private void record(Envelope envelope) {
        if (envelope.message() instanceof StudioEvent.ProviderUsed used) {
            boolean agents = bus.state().line(used.leg()).map(Line::assignment).isPresent();
            ledger.record(
                    envelope,
                    used,
                    agents ? null : bus.state().show().map(Show::id).orElse(null));
        } else if (envelope.message() instanceof TranscriptEvent.TranscriptRevised revised) {
            loop.execute(() -> transcript.revised(revised.showId()));
        } else if (envelope.message() instanceof QueueEvent.CallerRenamed renamed) {
            summaries
                    .find(renamed.callSid())
                    .ifPresent(call -> loop.execute(() -> summariser.renamed(call, renamed.name())));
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
