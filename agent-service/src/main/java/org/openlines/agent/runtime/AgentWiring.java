package org.openlines.agent.runtime;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.agents.Agent;
import org.openlines.agent.agents.Agents;
import org.openlines.agent.agents.Brains;
import org.openlines.agent.calls.AgentCalls;
import org.openlines.agent.calls.Archive;
import org.openlines.agent.calls.CallRecord;
import org.openlines.agent.calls.Note;
import org.openlines.agent.calls.Office;
import org.openlines.agent.calls.StoredArchive;
import org.openlines.agent.conversation.Loop;
import org.openlines.agent.models.Model;
import org.openlines.agent.offair.ConsentStamper;
import org.openlines.agent.offair.Lines;
import org.openlines.agent.offair.QueueLines;
import org.openlines.agent.offair.Switchboard;
import org.openlines.agent.outbound.Outbound;
import org.openlines.agent.outbound.OutboundCall;
import org.openlines.agent.questions.Question;
import org.openlines.agent.questions.Questions;
import org.openlines.agent.screener.Screening;
import org.openlines.agent.storage.Chores;
import org.openlines.agent.storage.News;
import org.openlines.agent.storage.Row;
import org.openlines.agent.storage.Table;
import org.openlines.agent.storage.Workers;
import org.openlines.agent.transfers.Transfers;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;

/** Builds the plain classes of calls off air. */
@Singleton
public class AgentWiring {
    private static final Duration NEWS_DELAY = Duration.ofMillis(300);

    private final Jdbi jdbi;
    private final Chores chores;
    private final Loop loop;
    private final Publisher publisher;

    AgentWiring(Jdbi jdbi, Chores chores, Loop loop, Publisher publisher, StateView state) {
        this.jdbi = jdbi;
        this.chores = chores;
        this.loop = loop;
        this.publisher = new ConsentStamper(publisher, state);
    }

    @Produces
    @Singleton
    Agents agents(StateView state) {
        return new Agents(table("agents", Agent.class, "/api/agents"), publisher, state);
    }

    @Produces
    @Singleton
    Brains brains(Model model, HttpClient http, Alerts alerts, Settings settings) {
        return new Brains(model, http, loop, alerts, settings);
    }

    @Produces
    @Singleton
    Table<CallRecord> records() {
        return table("agent_calls", CallRecord.class, "/api/agent-calls", "/api/outbound");
    }

    @Produces
    @Singleton
    Table<OutboundCall> outboundCalls() {
        return table("outbound_calls", OutboundCall.class, "/api/outbound");
    }

    @Produces
    @Singleton
    Table<Question> questions() {
        return table("questions", Question.class, "/api/questions");
    }

    @Produces
    @Singleton
    StoredArchive archive(Table<CallRecord> records, Workers workers) {
        return new StoredArchive(
                records, table("messages", Note.class, "/api/agents/messages"), table("memories", Note.class), workers);
    }

    @Produces
    @Singleton
    Office office(
            Peers peers, Model model, Archive archive, Table<OutboundCall> outboundCalls, Table<Question> questions) {
        Lines lines = new QueueLines(peers, loop);
        Outbound outbound = new Outbound(loop, lines, outboundCalls::save);
        return new Office(
                loop,
                publisher,
                model,
                lines,
                archive,
                outbound,
                new Questions(loop, publisher, lines, outbound, questions::save),
                new Transfers(loop, lines, publisher));
    }

    /** With the calls that were under way when the last leader stopped. */
    @Produces
    @Singleton
    AgentCalls agentCalls(
            Office office,
            Agents agents,
            Brains brains,
            Table<CallRecord> records,
            Table<OutboundCall> outboundCalls,
            StateView state) {
        AgentCalls calls = new AgentCalls(office, agents::find, brains::of);
        List<CallRecord> unfinished = records.newestWithout("summary", 2_000);
        List<OutboundCall> placed = outboundCalls.newest(1_000);
        loop.execute(() -> {
            office.outbound().restore(placed, state);
            calls.restore(unfinished, state);
            state.all(AgentState.OpenQuestion.class).forEach(question -> publisher.remove(question.key()));
        });
        return calls;
    }

    @Produces
    @Singleton
    Switchboard switchboard(Office office, AgentCalls calls) {
        return new Switchboard(
                loop,
                line -> line.state() == LineState.SCREENING
                        ? Optional.of(new Screening(line.callSid(), loop, office.model(), office.lines(), publisher))
                        : calls.open(line));
    }

    private <T extends Row> Table<T> table(String name, Class<T> type, String... paths) {
        List<News> news = Arrays.stream(paths)
                .map(path -> new News(loop, publisher, path, NEWS_DELAY))
                .toList();
        return new Table<>(jdbi, chores, name, type, () -> news.forEach(News::run));
    }
}
