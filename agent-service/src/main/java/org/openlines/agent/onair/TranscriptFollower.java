package org.openlines.agent.onair;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.onair.summaries.AiredShowStore;
import org.openlines.contracts.ShowMarks;

/** Applies the show's marks and the transcript's corrections to prompts, summaries and follow-ups. Confined to the loop. */
public final class TranscriptFollower {
    /** Debounce: corrections, and the turns of a backlog, come in bursts. */
    private static final Duration GATHER = Duration.ofMillis(300);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);

    private final AiredShowLog log;
    private final PersonaRegistry personas;
    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final AiredShowStore records;
    private final ConversationLoop loop;
    private final Set<String> revised = new HashSet<>();
    private final ResettableTimer reload;

    /** Counts reloads, so that an answer that has been overtaken is dropped. */
    private long reloads;

    public TranscriptFollower(
            AiredShowLog log,
            PersonaRegistry personas,
            PersonaStage stage,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            AiredShowStore records,
            ConversationLoop loop) {
        this.log = log;
        this.personas = personas;
        this.stage = stage;
        this.summariser = summariser;
        this.followUps = followUps;
        this.records = records;
        this.loop = loop;
        reload = new ResettableTimer(loop);
    }

    public void marked(ShowMarks marks) {
        ShowMarks added = log.mark(marks);
        // A pause begins now, and so takes back nothing that was made earlier.
        ShowMarks takenBack = new ShowMarks(
                marks.showId(),
                added.marks().stream()
                        .filter(mark -> mark.kind() != ShowMarks.MarkKind.PAUSE)
                        .toList());
        if (!added.marks().isEmpty()) {
            stage.reconsider();
        }
        if (takenBack.marks().stream().anyMatch(mark -> mark.kind() == ShowMarks.MarkKind.DUMP)) {
            stage.silenceAll();
        }
        if (!takenBack.marks().isEmpty()) {
            List<AiredCall> calls = log.callsUnder(takenBack);
            personas.forgetFollowUpsOf(calls.stream().map(AiredCall::leg).toList());
            followUps.reconsider(calls);
        }
        if (!added.marks().isEmpty()) {
            summariser.check(log.callsUnder(added));
        }
    }

    public void revised(String showId) {
        if (revised.add(showId)) {
            loop.after(GATHER, () -> follow(showId));
        }
    }

    /** Reads the current show's turns back, until that works. */
    public void reload() {
        reload.clear();
        long mine = ++reloads;
        Instant now = loop.instant();
        var unused = records.transcript(log.showId(), Instant.EPOCH, now.minusSeconds(30), AiredShowLog.MOST_TURNS)
                .whenComplete((transcript, failure) -> {
                    if (mine == reloads && transcript == null) {
                        reload.set(AFTER_FAILURE, this::reload);
                    } else if (mine == reloads) {
                        marked(transcript.marks());
                        log.restore(transcript, now);
                        stage.reconsider();
                    }
                });
    }

    private void follow(String showId) {
        revised.remove(showId);
        if (showId.equals(log.showId())) {
            reload();
        }
        var unused = summariser.checkShow(showId, true).exceptionally(failure -> {
            loop.after(AFTER_FAILURE, () -> revised(showId));
            return null;
        });
    }
}
