package org.openlines.transcription.transcripts;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TranscriptEvent;
import org.openlines.contracts.Turn;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Problem;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.transcription.hearing.SpeakerDirectory;
import org.openlines.transcription.hearing.UnstoredTurns;

/** Stores every turn that ends, whoever sent it. While PostgreSQL is down they wait in Kafka. */
@Singleton
public class TurnArchiver {

    private static final String CHANNEL = "transcript-events";
    /** A turn stored this late counts as a revision, since exports and summaries may have been made without it. */
    private static final Duration LATE = Duration.ofSeconds(10);

    private final TurnRepository transcripts;
    private final UnstoredTurns unstored;
    private final SpeakerDirectory directory;
    private final Publisher publisher;
    private final StateView state;
    private final CallLogApi callLog;
    private final Subscription events;

    TurnArchiver(
            TurnRepository transcripts,
            SpeakerDirectory directory,
            Publisher publisher,
            StateView state,
            CallLogApi callLog,
            UnstoredTurns unstored,
            Subscriptions subscriptions) {
        this.unstored = unstored;
        this.callLog = callLog;
        this.transcripts = transcripts;
        this.directory = directory;
        this.publisher = publisher;
        this.state = state;
        events = subscriptions.to(
                CHANNEL,
                Interest.in(
                                HearingEvent.TurnEnded.class,
                                QueueEvent.CallLogged.class,
                                QueueEvent.CallerRenamed.class,
                                QueueEvent.VoicemailDeleted.class)
                        .at(Pace.BACKGROUND));
    }

    /** Announces that a show's stored turns have changed, to consoles and to the services that derive from them. */
    public void announceRevision(String showId) {
        publisher.publish(new TranscriptEvent.TranscriptRevised(showId));
        announceChange(showId);
    }

    void renameCaller(String callSid, String name, boolean evenIfCorrected) {
        directory.renamed(callSid, name, evenIfCorrected);
        transcripts.nameCaller(callSid, name, evenIfCorrected).forEach(this::announceRevision);
    }

    /** Makes consoles reload the transcript. */
    public void announceChange(String showId) {
        publisher.publish(new StudioEvent.Changed("/api/shows/" + showId + "/transcript"));
        if (state.show().filter(show -> show.id().equals(showId)).isPresent()) {
            publisher.publish(new StudioEvent.Changed("/api/transcript"));
        }
    }

    void start(@Observes StartupEvent start) {
        state.listen((before, after) -> {
            if (after instanceof ShowMarks marks && !marks.marks().isEmpty()) {
                announceChange(marks.showId());
            }
        });
        events.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, envelope -> store(envelope.message()));
    }

    private void store(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended) {
            store(ended.turn());
            unstored.remove(ended.turn().id());
        } else if (message instanceof QueueEvent.CallLogged call) {
            renameCaller(call.callSid(), call.name(), false);
        } else if (message instanceof QueueEvent.CallerRenamed call) {
            renameCaller(call.callSid(), call.name(), true);
        } else if (message instanceof QueueEvent.VoicemailDeleted voicemail) {
            transcripts.deleteVoicemail(voicemail);
        }
    }

    private void store(Turn turn) {
        if (turn.text().isBlank()) {
            return;
        }
        if (turn.showId() != null) {
            String showId = turn.showId();
            if (transcripts.startOf(showId).isEmpty()) {
                directory.show(showId).or(() -> askQueueFor(showId)).ifPresent(transcripts::add);
            }
            transcripts.add(withCurrentName(turn));
            if (turn.end().plus(LATE).isBefore(Instant.now())) {
                announceRevision(showId);
            } else if (state.all(ShowMarks.class).stream()
                    .anyMatch(marks -> !marks.between(turn.start(), turn.end()).isEmpty())) {
                announceChange(showId);
            }
        } else if (mayKeep(turn)) {
            transcripts.add(withCurrentName(turn));
        }
    }

    /** Uses the consent stamped on the turn. A turn with no stamp is judged by the line's current consent. */
    private boolean mayKeep(Turn turn) {
        return Optional.ofNullable(turn.kept())
                .or(() -> directory.kept(turn.leg()))
                .orElseGet(() -> transcripts.hasTurnsOf(turn.leg()));
    }

    /** The caller may have been renamed while the turn was on its way. */
    private Turn withCurrentName(Turn turn) {
        if (!turn.role().startsWith(Turn.realCaller(""))) {
            return turn;
        }
        return directory
                .name(turn.leg())
                .or(() -> askQueueForName(turn.leg()))
                .map(name -> turn.withRole(Turn.realCaller(name)))
                .orElse(turn);
    }

    /** For a call that ended while this service was down. A turn does not wait for the queue. */
    private Optional<String> askQueueForName(String callSid) {
        try {
            return Optional.ofNullable(callLog.names(new Corrections.NameQuery(List.of(callSid)))
                    .names()
                    .get(callSid));
        } catch (Problem | Unavailable e) {
            return Optional.empty();
        }
    }

    /** For a show that began and ended while this service was down. */
    private Optional<Show> askQueueFor(String showId) {
        try {
            return Optional.of(callLog.show(showId));
        } catch (Problem refused) {
            return Optional.empty();
        }
    }
}
