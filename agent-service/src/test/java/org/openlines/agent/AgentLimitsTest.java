package org.openlines.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.testing.Scene;
import org.openlines.agent.testing.ScriptedModel;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.testing.Limit;

class AgentLimitsTest {
    private static final String ANN = "Ann";

    private final Scene scene = new Scene();

    @Test
    void onePersonaTooManyIsNotPutOnAir() {
        int most = Limit.most("Personas on air");
        scene.personas.all().subList(0, most).forEach(persona -> scene.stage.call(persona.key()));

        assertThatThrownBy(() -> scene.stage.call(scene.personas.all().get(most).key()))
                .hasMessageContaining("on air already");
    }

    @Test
    void oneLineTooManyDoesNotWait() {
        scene.stage.call(scene.personas.all().get(0).key());
        scene.stage.sayWords(null, "This is being said.");
        for (int i = 0; i < Limit.most("Lines waiting to be said"); i++) {
            scene.stage.sayWords(null, "This waits.");
        }

        assertThatThrownBy(() -> scene.stage.sayWords(null, "One more.")).hasMessageContaining("waiting to be said");
    }

    @Test
    void keysCannotGrowACallsHistoryWithoutEnd() {
        int most = Limit.most("Keys pressed on a call with an agent");
        scene.put(ANN, LineState.WITH_AGENT);
        for (int i = 0; i <= most; i++) {
            scene.deliver(new CallEvent.KeyPressed(ANN, "1"));
        }

        assertThat(scene.fakes.records.get(ANN).history())
                .filteredOn(entry -> entry.text().contains("presses"))
                .hasSize(most);
    }

    @Test
    void aModelThatOnlyCallsToolsIsGivenUp() {
        scene.model.when("", "", ScriptedModel.tool("take_message", "{'message':'Again'}"));
        scene.put(ANN, LineState.WITH_AGENT);
        scene.pass(20_000);

        assertThat(scene.fakes.notes).hasSize(Limit.most("Answers in a row that call tools"));
        assertThat(scene.fakes.moves).containsExactly(LineRequests.Destination.VOICEMAIL);
    }

    @Test
    @Timeout(60)
    void oneWriteTooManyIsLostWhileTheDatabaseStalls() throws InterruptedException {
        int most = Limit.most("Agents' writes waiting for PostgreSQL");
        List<Integer> written = new ArrayList<>();
        Semaphore progress = new Semaphore(0);
        Semaphore database = new Semaphore(0);
        try (WriteBehindQueue writes = new WriteBehindQueue()) {
            writes.execute(() -> {
                progress.release();
                database.acquireUninterruptibly();
            });
            progress.acquire();
            for (int i = 1; i <= most + 1; i++) {
                int number = i;
                writes.execute(() -> {
                    written.add(number);
                    progress.release();
                });
            }
            database.release();
            progress.acquire(most);
            writes.catchUp();
        }

        assertThat(written).hasSize(most).endsWith(most);
    }

    @Test
    void oneMessageTooManyIsNotTakenAndTheAgentIsTold() {
        int most = Limit.most("Messages, notes and questions of a call");
        scene.model.when("Tell him", "", ScriptedModel.tool("take_message", "{'message':'Again'}"));
        scene.put(ANN, LineState.WITH_AGENT);
        scene.pass(5_000);
        for (int i = 0; i <= most; i++) {
            scene.says(ANN, "Tell him that I called.");
            scene.pass(5_000);
        }

        assertThat(scene.fakes.notes).hasSize(most);
        assertThat(scene.model.last().history())
                .flatExtracting(entry -> entry.tools())
                .extracting(used -> used.result())
                .endsWith("The message is saved.", "Not done: this call has left too many.");
    }
}
