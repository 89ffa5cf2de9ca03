package org.openlines.agent.runtime;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openlines.agent.conversation.Alarm;
import org.openlines.agent.followups.FollowUps;
import org.openlines.agent.stage.Stage;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.agent.summaries.ShowLog;
import org.openlines.agent.summaries.ShowRecords;
import org.openlines.agent.summaries.Summariser;
import org.openlines.contracts.ShowMarks;

/** Takes back from personas, summaries and follow-ups whatever a mark or a correction changes. Confined to the loop. */
public final class TranscriptFollower {
    /** Corrections, and the turns of a backlog, come in bursts. */
    private static final Duration GATHER = Duration.ofMillis(300);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);

    private final Stage.Needs needs;
    private final Stage stage;
    private final Summariser summariser;
    private final FollowUps followUps;
    private final ShowRecords records;
    private final Set<String> revised = new HashSet<>();
    private final Alarm reload;

    /** Counts reloads, so that an answer that has been overtaken is dropped. */
    private long reloads;

    public TranscriptFollower(
            Stage.Needs needs, Stage stage, Summariser summariser, FollowUps followUps, ShowRecords records) {
        this.needs = needs;
        this.stage = stage;
        this.summariser = summariser;
        this.followUps = followUps;
        this.records = records;
        this.reload = new Alarm(needs.loop());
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
        var unused = records.transcript(needs.log().showId(), Instant.EPOCH, now.minusSeconds(30), ShowLog.MOST_TURNS)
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
