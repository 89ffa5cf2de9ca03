package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** The AI agent that has a call, or that it waits for. The lease is kept here, so it cannot outlive the call. */
public final class AssignedAgent {
    private @Nullable String id;
    private @Nullable String jobId;
    private @Nullable String answeredBy;
    private boolean leased;
    private boolean textOnly;
    private boolean hostedElsewhere;
    private boolean music;

    AssignedAgent(StoredCall stored) {
        id = stored.agentId;
        jobId = stored.jobId;
        answeredBy = stored.answeredBy;
        leased = stored.leased;
        textOnly = stored.textOnly;
        hostedElsewhere = stored.hostedElsewhere;
        music = stored.music;
    }

    void writeTo(StoredCall stored) {
        stored.agentId = id;
        stored.jobId = jobId;
        stored.answeredBy = answeredBy;
        stored.leased = leased;
        stored.textOnly = textOnly;
        stored.hostedElsewhere = hostedElsewhere;
        stored.music = music;
    }

    /** @param agentId null for a call to the show */
    public void assign(@Nullable String agentId) {
        id = agentId;
    }

    /** For a call that an agent places. */
    public void assignJob(String agentId, @Nullable String job) {
        id = agentId;
        jobId = job;
    }

    public void takeLease(boolean agentIsHostedElsewhere) {
        leased = true;
        hostedElsewhere = agentIsHostedElsewhere;
    }

    public void releaseLease() {
        leased = false;
    }

    /** The call is no longer an agent's. */
    public void dismiss() {
        id = null;
        textOnly = false;
        hostedElsewhere = false;
        music = false;
    }

    public void useCarrierSpeech(boolean on) {
        textOnly = on;
    }

    public void playMusic(boolean on) {
        music = on;
    }

    /** What the carrier's answering-machine detection found. */
    public void noteAnsweredBy(String verdict) {
        answeredBy = verdict;
    }

    public @Nullable String id() {
        return id;
    }

    public boolean assigned() {
        return id != null;
    }

    /** Whether the call counts against the limit of calls with agents. */
    public boolean leased() {
        return leased;
    }

    /** Whether the carrier does the speech, so that only text passes through the studio. */
    public boolean textOnly() {
        return textOnly;
    }

    /** Whether the agent is reached by dialling its address. */
    public boolean hostedElsewhere() {
        return hostedElsewhere;
    }

    public boolean playsMusic() {
        return music || hostedElsewhere;
    }

    public Line.@Nullable Assignment assignment() {
        return id == null ? null : new Line.Assignment(id, jobId, answeredBy, textOnly);
    }
}
