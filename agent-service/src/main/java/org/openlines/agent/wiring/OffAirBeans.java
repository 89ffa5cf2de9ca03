package org.openlines.agent.wiring;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.common.storage.ListChangeNotifier;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.config.AgentConfig;
import org.openlines.agent.offair.OffAirDispatcher;
import org.openlines.agent.offair.agents.AgentModelFactory;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.PhoneAgentRegistry;
import org.openlines.agent.offair.calls.AgentCallFactory;
import org.openlines.agent.offair.calls.AgentCallOpener;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.lines.RestAiLineControl;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestion;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallStore;
import org.openlines.agent.offair.records.AgentCallSummariser;
import org.openlines.agent.offair.records.AgentNote;
import org.openlines.agent.offair.records.InterruptedAgentCalls;
import org.openlines.agent.offair.records.PostgresAgentCallStore;
import org.openlines.agent.offair.screener.ScreenerSession;
import org.openlines.agent.offair.sessions.ConsentStampingPublisher;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.LineState;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.contracts.api.TelephonyApi;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;

/** Produces the plain classes of {@code offair}. */
@Singleton
public class OffAirBeans {
    private static final Duration NOTIFY_DELAY = Duration.ofMillis(300);

    private final Jdbi jdbi;
    private final WriteBehindQueue writes;
    private final ConversationLoop loop;
    private final Publisher publisher;

    OffAirBeans(Jdbi jdbi, WriteBehindQueue writes, ConversationLoop loop, Publisher publisher, StateView state) {
        this.jdbi = jdbi;
        this.writes = writes;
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
    AgentModelFactory replyModels(LanguageModel model, HttpClient http, Alerts alerts, AgentConfig config) {
        return new AgentModelFactory(model, http, loop, alerts, config);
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
    PostgresAgentCallStore callStore(JsonTable<AgentCallRecord> records, DatabaseReadPool reads) {
        return new PostgresAgentCallStore(
                records,
                table("messages", AgentNote.class, "/api/agents/messages"),
                table("memories", AgentNote.class),
                reads);
    }

    @Produces
    @Singleton
    AiLineControl lines(CallControlApi queue, TelephonyApi gateway) {
        return new RestAiLineControl(queue, gateway, loop);
    }

    @Produces
    @Singleton
    AgentDialler dialler(AiLineControl lines, JsonTable<OutboundAgentCall> outboundCalls) {
        return new AgentDialler(loop, lines, outboundCalls::save);
    }

    @Produces
    @Singleton
    OwnerQuestions ownerQuestions(AiLineControl lines, AgentDialler dialler, JsonTable<OwnerQuestion> questions) {
        return new OwnerQuestions(loop, publisher, lines, dialler, questions::save);
    }

    @Produces
    @Singleton
    WarmTransfers transfers(AiLineControl lines) {
        return new WarmTransfers(loop, lines, publisher);
    }

    @Produces
    @Singleton
    InterruptedAgentCalls interruptedCalls(LanguageModel model, AgentCallStore callStore) {
        return new InterruptedAgentCalls(new AgentCallSummariser(model, callStore, loop));
    }

    @Produces
    @Singleton
    AgentCallFactory callFactory(
            LanguageModel model,
            AiLineControl lines,
            AgentCallStore callStore,
            AgentDialler dialler,
            OwnerQuestions questions,
            WarmTransfers transfers) {
        return new AgentCallFactory(model, lines, callStore, dialler, questions, transfers, loop, publisher);
    }

    @Produces
    @Singleton
    AgentCallOpener callOpener(
            PhoneAgentRegistry agents,
            AgentModelFactory replyModels,
            AgentCallFactory calls,
            InterruptedAgentCalls interrupted,
            WarmTransfers transfers,
            AiLineControl lines) {
        return new AgentCallOpener(agents::find, replyModels::of, calls, interrupted, transfers, lines);
    }

    @Produces
    @Singleton
    OffAirSessionRegistry sessions(AgentCallOpener calls, LanguageModel model, AiLineControl lines) {
        return new OffAirSessionRegistry(
                loop,
                line -> line.state() == LineState.SCREENING
                        ? Optional.of(new ScreenerSession(line.callSid(), loop, model, lines, publisher))
                        : calls.open(line));
    }

    @Produces
    @Singleton
    OffAirDispatcher dispatcher(
            OffAirSessionRegistry sessions,
            AgentDialler dialler,
            WarmTransfers transfers,
            InterruptedAgentCalls interrupted) {
        return new OffAirDispatcher(sessions, dialler, transfers, interrupted);
    }

    private <T extends JsonRow> JsonTable<T> table(String name, Class<T> type, String... paths) {
        List<ListChangeNotifier> notifier = Arrays.stream(paths)
                .map(path -> new ListChangeNotifier(loop, publisher, path, NOTIFY_DELAY))
                .toList();
        return new JsonTable<>(jdbi, writes, name, type, () -> notifier.forEach(ListChangeNotifier::run));
    }
}
