package org.openlines.agent.offair.calls;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.contracts.PersonaLeg;

/** Runs the tools that one reply called, and speaks fillers while the caller waits for them. */
final class AgentToolRunner {
    static final String FILLER = "One moment, please.";
    static final String STILL_WORKING = "Thanks for waiting. I'm still on it.";

    private static final Duration SLOW = Duration.ofMillis(900);
    private static final Duration REASSURE_EVERY = Duration.ofSeconds(25);

    private final AgentLeg leg;
    private final AgentCallHistory history;
    private final AgentToolbox toolbox;
    private final ConversationLoop loop;
    private final ResettableTimer filler;
    private boolean working;

    AgentToolRunner(AgentLeg leg, AgentCallHistory history, AgentToolbox toolbox, ConversationLoop loop) {
        this.leg = leg;
        this.history = history;
        this.toolbox = toolbox;
        this.loop = loop;
        filler = new ResettableTimer(loop);
    }

    boolean working() {
        return working;
    }

    /** @param then runs once all the results are in the history */
    void run(SpeechResult said, Runnable then) {
        working = true;
        boolean silent = said.text().isEmpty();
        filler.set(silent ? SLOW : REASSURE_EVERY, () -> fill(silent ? FILLER : STILL_WORKING));
        List<CompletableFuture<HistoryEntry.Used>> results = said.calls().stream()
                .map(tool -> toolbox.run(tool).thenApply(result -> new HistoryEntry.Used(tool, result)))
                .toList();
        var unused = CompletableFuture.allOf(results.toArray(CompletableFuture[]::new))
                .thenRunAsync(
                        () -> {
                            finish(results.stream().map(CompletableFuture::join).toList());
                            then.run();
                        },
                        loop);
    }

    void callEnded() {
        toolbox.callEnded();
    }

    private void fill(String words) {
        if (leg.conversation().quiet()) {
            leg.say(words);
        }
        if (!leg.over()) {
            filler.set(REASSURE_EVERY, () -> fill(STILL_WORKING));
        }
    }

    private void finish(List<HistoryEntry.Used> results) {
        filler.clear();
        working = false;
        // A filler that is not audible yet is dropped.
        if (!leg.over() && leg.activity() == PersonaLeg.Activity.THINKING) {
            leg.stopSpeaking();
        }
        history.addToolResults(results);
    }
}
