package org.openlines.agent.events;

import org.openlines.agent.onair.TranscriptFollower;

import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TranscriptEvent;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/**
 * Takes up the work as the last leader left it, and from then on listens to the studio. It is made on first use, so a
 * replica that stands by reads nothing.
 */
@ApplicationScoped
public class ConversationEventConsumer {

    private static final String CHANNEL = "conversation-events";
    private static final String LASTING_CHANNEL = "lasting-events";
    private static final Interest LASTING = Interest.in(
            StudioEvent.ProviderUsed.class,
            QueueEvent.CallLogged.class,
            QueueEvent.CallerRenamed.class,
            TranscriptEvent.TranscriptRevised.class);

    private final ReplyMetrics replies = new ReplyMetrics();
    private final Publisher publisher;
    private final StateView state;
    private final ConversationThread loop;

    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final ConversationDispatcher dispatcher;
    private final JsonTable<AiredCall> summaries;
    private final ProviderUsageStore ledger;
    private final TranscriptFollower transcript;
    private final Subscription lastingEvents;
    private final Subscription events;

    ConversationEventConsumer(
            Publisher publisher,
            StateView state,
            ConversationThread loop,
            PersonaStage stage,
            AiredCallSummariser summariser,
            ConversationDispatcher dispatcher,
            JsonTable<AiredCall> summaries,
            ProviderUsageStore ledger,
            TranscriptFollower transcript,
            Subscriptions subscriptions) {
        this.publisher = publisher;
        this.state = state;
        this.loop = loop;

        this.stage = stage;
        this.summariser = summariser;
        this.dispatcher = dispatcher;
        this.summaries = summaries;
        this.ledger = ledger;
        this.transcript = transcript;
        lastingEvents = subscriptions.to(LASTING_CHANNEL, LASTING.at(Pace.BACKGROUND));
        events = subscriptions.to(CHANNEL, Interest.EVERYTHING);
    }

    void begin() {
        state.show().ifPresent(this::resumeShow);
        publisher.remove(AgentState.FollowUp.KEY);
        events.open();
        state.listen((before, after) -> loop.feed(() -> dispatcher.changed(before, after)));
        lastingEvents.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, replies.andThen(envelope -> loop.feed(() -> dispatcher.on(envelope.message()))));
    }

    @Incoming(LASTING_CHANNEL)
    CompletionStage<Void> receiveLasting(KafkaRecordBatch<String, byte[]> batch) {
        return lastingEvents.deliver(batch, this::record);
    }

    private void resumeShow(Show show) {
        List<AiredCall> calls = new ArrayList<>(summaries.newestWith("show_id", show.id(), 2_000));
        Collections.reverse(calls);
        loop.run(() -> {
            dispatcher.changed(null, show);
            calls.forEach(summariser::ended);
            state.all(ShowMarks.class).forEach(transcript::marked);
            transcript.reload();
            state.all(PersonaLeg.class).stream()
                    .sorted(Comparator.comparing(PersonaLeg::since))
                    .forEach(stage::restore);
        });
    }

    /** What must not be missed, even if it happened while no replica was up. */
    private void record(Envelope envelope) {
        if (envelope.message() instanceof StudioEvent.ProviderUsed used) {
            boolean agents = state.line(used.leg()).map(Line::assignment).isPresent();
            ledger.record(
                    envelope, used, agents ? null : state.show().map(Show::id).orElse(null));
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
