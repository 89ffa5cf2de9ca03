package org.openlines.agent.offair.questions;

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
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.offair.agents.PhoneAgentRegistry;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.sessions.SteerableSession;
import org.openlines.service.Fields;
import org.openlines.service.Futures;
import org.openlines.service.Problem;

@Path("/api/questions")
@Singleton
public class OwnerQuestionResource {
    public record Answer(@Nullable String answer) {}

    private final JsonTable<OwnerQuestion> stored;
    private final OwnerQuestions questions;
    private final PhoneAgentRegistry agents;
    private final OffAirSessionRegistry sessions;
    private final ConversationThread loop;
    private final Set<String> answering = ConcurrentHashMap.newKeySet();

    OwnerQuestionResource(
            JsonTable<OwnerQuestion> stored,
            OwnerQuestions questions,
            PhoneAgentRegistry agents,
            OffAirSessionRegistry sessions,
            ConversationThread loop) {
        this.stored = stored;
        this.questions = questions;
        this.agents = agents;
        this.sessions = sessions;
        this.loop = loop;
    }

    @GET
    public Map<String, List<OwnerQuestion>> list(@QueryParam("limit") @Nullable String limit) {
        return Map.of("questions", stored.newest(FormChecks.limit(limit)));
    }

    @POST
    @Path("{id}/answer")
    public OwnerQuestion answer(@PathParam("id") String id, @Nullable Answer body) {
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

    private OwnerQuestion deliver(String id, String answer) {
        OwnerQuestion question = loop.call(() -> questions.open(id))
                .or(() -> stored.find(id))
                .orElseThrow(() -> Problem.notFound("There is no such question."));
        if (question.delivered() != null && question.delivered() != OwnerQuestion.Delivery.FAILED) {
            throw Problem.conflict("That question has been answered.");
        }
        return Futures.await(loop.call(() -> questions.answer(
                question,
                answer,
                agents.find(question.agentId()),
                sessions.session(question.callSid(), SteerableSession.class).map(call -> call::steer))));
    }
}
