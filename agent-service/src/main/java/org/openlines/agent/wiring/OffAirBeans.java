package org.openlines.agent.wiring;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.PhoneAgentRegistry;
import org.openlines.agent.offair.agents.AgentModelFactory;
import org.openlines.agent.offair.calls.AgentCalls;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.agent.offair.calls.Office;
import org.openlines.agent.offair.records.PostgresAgentCallStore;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.offair.sessions.ConsentStampingPublisher;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.lines.RestAiLineControl;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestion;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.screener.ScreenerSession;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.common.storage.ListChangeNotifier;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;

/** Builds the plain classes of calls off air. */
@Singleton
public class OffAirBeans {
    private static final Duration NEWS_DELAY = Duration.ofMillis(300);

    private final Jdbi jdbi;
    private final WriteBehindQueue chores;
    private final ConversationLoop loop;
    private final Publisher publisher;

    OffAirBeans(Jdbi jdbi, WriteBehindQueue chores, ConversationLoop loop, Publisher publisher, StateView state) {
        this.jdbi = jdbi;
        this.chores = chores;
        this.loop = loop;
        this.publisher = new ConsentStampingPublisher(publisher, state);
    }

    @Produces
    @Singleton
    PhoneAgentRegistry agents(StateView state) {
        return new PhoneAgentRegistry(table("agents", PhoneAgent.class, "/api/agents"), publisher, state);
    }

    @Produces
    @Singleton
    AgentModelFactory brains(LanguageModel model, HttpClient http, Alerts alerts, Settings settings) {
        return new AgentModelFactory(model, http, loop, alerts, settings);
    }

    @Produces
    @Singleton
    JsonTable<AgentCallRecord> records() {
        return table("agent_calls", AgentCallRecord.class, "/api/agent-calls", "/api/outbound");
    }

    @Produces
    @Singleton
    JsonTable<OutboundAgentCall> outboundCalls() {
        return table("outbound_calls", OutboundAgentCall.class, "/api/outbound");
    }

    @Produces
    @Singleton
    JsonTable<OwnerQuestion> questions() {
        return table("questions", OwnerQuestion.class, "/api/questions");
    }

    @Produces
    @Singleton
    PostgresAgentCallStore archive(JsonTable<AgentCallRecord> records, DatabaseReadPool workers) {
        return new PostgresAgentCallStore(
                records, table("messages", AgentNote.class, "/api/agents/messages"), table("memories", AgentNote.class), workers);
    }

    @Produces
    @Singleton
    Office office(
            Peers peers, LanguageModel model, AgentCallStore archive, JsonTable<OutboundAgentCall> outboundCalls, JsonTable<OwnerQuestion> questions) {
        AiLineControl lines = new RestAiLineControl(peers, loop);
        AgentDialler outbound = new AgentDialler(loop, lines, outboundCalls::save);
        return new Office(
                loop,
                publisher,
                model,
                lines,
                archive,
                outbound,
                new OwnerQuestions(loop, publisher, lines, outbound, questions::save),
                new WarmTransfers(loop, lines, publisher));
    }

    /** With the calls that were under way when the last leader stopped. */
    @Produces
    @Singleton
    AgentCalls agentCalls(
            Office office,
            PhoneAgentRegistry agents,
            AgentModelFactory brains,
            JsonTable<AgentCallRecord> records,
            JsonTable<OutboundAgentCall> outboundCalls,
            StateView state) {
        AgentCalls calls = new AgentCalls(office, agents::find, brains::of);
        List<AgentCallRecord> unfinished = records.newestWithout("summary", 2_000);
        List<OutboundAgentCall> placed = outboundCalls.newest(1_000);
        loop.execute(() -> {
            office.outbound().restore(placed, state);
            calls.restore(unfinished, state);
            state.all(AgentState.OpenQuestion.class).forEach(question -> publisher.remove(question.key()));
        });
        return calls;
    }

    @Produces
    @Singleton
    OffAirSessionRegistry switchboard(Office office, AgentCalls calls) {
        return new OffAirSessionRegistry(
                loop,
                line -> line.state() == LineState.SCREENING
                        ? Optional.of(new ScreenerSession(line.callSid(), loop, office.model(), office.lines(), publisher))
                        : calls.open(line));
    }

    private <T extends JsonRow> JsonTable<T> table(String name, Class<T> type, String... paths) {
        List<ListChangeNotifier> news = Arrays.stream(paths)
                .map(path -> new ListChangeNotifier(loop, publisher, path, NEWS_DELAY))
                .toList();
        return new JsonTable<>(jdbi, chores, name, type, () -> news.forEach(ListChangeNotifier::run));
    }
}
