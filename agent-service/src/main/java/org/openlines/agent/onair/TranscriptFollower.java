package org.openlines.agent.onair;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.onair.summaries.AiredShowStore;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.ShowMarks;

/** Takes back from personas, summaries and follow-ups whatever a mark or a correction changes. Confined to the loop. */
public final class TranscriptFollower {
    /** Corrections, and the turns of a backlog, come in bursts. */
    private static final Duration GATHER = Duration.ofMillis(300);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);

    private final PersonaStage.Needs needs;
    private final PersonaStage stage;
    private final AiredCallSummariser summariser;
    private final FollowUpScheduler followUps;
    private final AiredShowStore records;
    private final Set<String> revised = new HashSet<>();
    private final ResettableTimer reload;

    /** Counts reloads, so that an answer that has been overtaken is dropped. */
    private long reloads;

    public TranscriptFollower(
            PersonaStage.Needs needs, PersonaStage stage, AiredCallSummariser summariser, FollowUpScheduler followUps, AiredShowStore records) {
        this.needs = needs;
        this.stage = stage;
        this.summariser = summariser;
        this.followUps = followUps;
        this.records = records;
        this.reload = new ResettableTimer(needs.loop());
    }

    public void marked(ShowMarks marks) {
        ShowMarks added = needs.log().mark(marks);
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
            List<AiredCall> calls = needs.log().callsUnder(takenBack);
            needs.cast().forgetFollowUpsOf(calls.stream().map(AiredCall::leg).toList());
            followUps.reconsider(calls);
        }
        if (!added.marks().isEmpty()) {
            summariser.check(needs.log().callsUnder(added));
        }
    }

    public void revised(String showId) {
        if (revised.add(showId)) {
            needs.loop().after(GATHER, () -> follow(showId));
        }
    }

    /** Reads the current show's turns back, until that works. */
    public void reload() {
        reload.clear();
        long mine = ++reloads;
        Instant now = needs.loop().instant();
        var unused = records.transcript(needs.log().showId(), Instant.EPOCH, now.minusSeconds(30), AiredShowLog.MOST_TURNS)
                .whenComplete((transcript, failure) -> {
                    if (mine == reloads && transcript == null) {
                        reload.set(AFTER_FAILURE, this::reload);
                    } else if (mine == reloads) {
                        marked(transcript.marks());
                        needs.log().restore(transcript, now);
                        stage.reconsider();
                    }
                });
    }

    private void follow(String showId) {
        revised.remove(showId);
        if (showId.equals(needs.log().showId())) {
            reload();
        }
        var unused = summariser.checkShow(showId, true).exceptionally(failure -> {
            needs.loop().after(AFTER_FAILURE, () -> revised(showId));
            return null;
        });
    }
}
