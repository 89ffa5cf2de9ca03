package org.openlines.agent.events;

import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.TranscriptFollower;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TranscriptEvent;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/**
 * Reads the events that must not be missed, even if they happened while no replica was up. The bean is made on first use,
 * so a replica that stands by reads nothing.
 */
@ApplicationScoped
public class DurableEventConsumer {
    private static final String CHANNEL = "lasting-events";
    private static final Interest INTEREST = Interest.in(
            StudioEvent.ProviderUsed.class,
            QueueEvent.CallLogged.class,
            QueueEvent.CallerRenamed.class,
            TranscriptEvent.TranscriptRevised.class);

    private final StateView state;
    private final ConversationLoop loop;
    private final AiredCallSummariser summariser;
    private final JsonTable<AiredCall> summaries;
    private final ProviderUsageStore usage;
    private final TranscriptFollower transcript;
    private final Subscription events;

    DurableEventConsumer(
            StateView state,
            ConversationLoop loop,
            AiredCallSummariser summariser,
            JsonTable<AiredCall> summaries,
            ProviderUsageStore usage,
            TranscriptFollower transcript,
            Subscriptions subscriptions) {
        this.state = state;
        this.loop = loop;
        this.summariser = summariser;
        this.summaries = summaries;
        this.usage = usage;
        this.transcript = transcript;
        events = subscriptions.to(CHANNEL, INTEREST.at(Pace.BACKGROUND));
    }

    public void open() {
        events.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, this::record);
    }

    private void record(Envelope envelope) {
        if (envelope.message() instanceof StudioEvent.ProviderUsed used) {
            boolean withAgent = state.line(used.leg()).map(Line::assignment).isPresent();
            usage.record(
                    envelope,
                    used,
                    withAgent ? null : state.show().map(Show::id).orElse(null));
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
