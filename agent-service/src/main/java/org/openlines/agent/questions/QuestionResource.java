package org.openlines.agent.questions;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.agents.Agents;
import org.openlines.agent.calls.AgentCall;
import org.openlines.agent.calls.Office;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.offair.Switchboard;
import org.openlines.agent.storage.Forms;
import org.openlines.agent.storage.Table;
import org.openlines.service.Fields;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

@Path("/api/questions")
@Singleton
public class QuestionResource {
    public record Answer(@Nullable String answer) {}

    private final Table<Question> stored;
    private final Questions questions;
    private final Agents agents;
    private final Switchboard switchboard;
    private final ThreadLoop loop;
    private final Set<String> answering = ConcurrentHashMap.newKeySet();

    QuestionResource(Table<Question> stored, Office office, Agents agents, Switchboard switchboard, ThreadLoop loop) {
        this.stored = stored;
        this.questions = office.questions();
        this.agents = agents;
        this.switchboard = switchboard;
        this.loop = loop;
    }

    @GET
    public Map<String, List<Question>> list(@QueryParam("limit") @Nullable String limit) {
        return Map.of("questions", stored.newest(Forms.limit(limit)));
    }

    @POST
    @Path("{id}/answer")
    public Question answer(@PathParam("id") String id, @Nullable Answer body) {
        String answer = Fields.requireText("answer", Fields.body(body).answer(), 2_000);
        if (!answering.add(id)) {
            throw Problem.conflict("Somebody else is answering that question.");
        }
        try {
            return deliver(id, answer);
        } finally {
            answering.remove(id);
        }
    }

    private Question deliver(String id, String answer) {
        Question question = loop.call(() -> questions.open(id))
                .or(() -> stored.find(id))
                .orElseThrow(() -> Problem.notFound("There is no such question."));
        if (question.delivered() != null && question.delivered() != Question.Delivery.FAILED) {
            throw Problem.conflict("That question has been answered.");
        }
        return Peers.await(loop.call(() -> questions.answer(
                question,
                answer,
                agents.find(question.agentId()),
                switchboard.session(question.callSid(), AgentCall.class).map(call -> call::steer))));
    }
}
