package org.openlines.agent.wiring;

import org.openlines.agent.events.ConversationDispatcher;
import org.openlines.agent.onair.TranscriptFollower;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Random;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.offair.calls.AgentCalls;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.common.costs.ProviderPrices;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.common.models.LlmBackend;
import org.openlines.agent.common.models.FailoverLanguageModel;
import org.openlines.agent.common.models.LocalisedLanguageModel;
import org.openlines.agent.common.models.LangChainBackend;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmAvailabilityCheck;
import org.openlines.agent.common.models.LlmProviders;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.common.storage.Kept;
import org.openlines.agent.common.storage.ListChangeNotifier;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.onair.summaries.AiredShowStore;
import org.openlines.agent.onair.summaries.PersistentAiredShowStore;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.Settings;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;
import org.openlines.service.providers.ProviderChain;

/** Builds the plain classes. Each is made on first use, so a replica reads the database when it takes the lead. */
@Singleton
public class AgentCommonBeans {
    private static final int REMEMBERED_CALLS = 6;

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final Documents documents;
    private final ConversationThread loop = new ConversationThread();
    private final WriteBehindQueue chores = new WriteBehindQueue();
    private final DatabaseReadPool workers = new DatabaseReadPool(loop);

    AgentCommonBeans(Jdbi jdbi, Publisher publisher) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        documents = new Documents(jdbi);
    }

    @Produces
    @Singleton
    ConversationThread loop() {
        return loop;
    }

    void close(@Disposes ConversationThread closing) {
        closing.close();
        workers.close();
        chores.close();
    }

    @Produces
    @Singleton
    WriteBehindQueue chores() {
        return chores;
    }

    @Produces
    @Singleton
    DatabaseReadPool workers() {
        return workers;
    }

    /** HTTP/1.1, because local servers such as uvicorn mistake the offer of HTTP/2 for a WebSocket. */
    @Produces
    @Singleton
    HttpClient http() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(2))
                .build();
    }

    @Produces
    @Singleton
    LlmProviders providers(Settings settings, Alerts alerts, HttpClient http) {
        return new LlmProviders(
                new ProviderChain("llm", LlmProviders.known(settings), documents.providerChoices(), alerts, loop), http);
    }

    @Produces
    @Singleton
    LlmBackend backend(HttpClient http) {
        return new LangChainBackend(http);
    }

    @Produces
    @Singleton
    LanguageModel model(LlmProviders providers, LlmBackend backend, StateView state) {
        return new LocalisedLanguageModel(
                new FailoverLanguageModel(providers, backend, loop, publisher, FailoverLanguageModel.Patience.RADIO), state);
    }

    @Produces
    @Singleton
    LlmAvailabilityCheck modelWatch(LlmProviders providers, Alerts alerts, AiCallerSettings controls) {
        return new LlmAvailabilityCheck(providers, alerts, controls::showModel);
    }

    @Produces
    @Singleton
    AiCallerSettings controls() {
        return new AiCallerSettings(kept("controls", AiCallerSettings.Chosen.class, AiCallerSettings.Chosen.DEFAULT), publisher);
    }

    @Produces
    @Singleton
    PersonaRegistry cast() {
        return new PersonaRegistry(
                kept("personas", PersonaRegistry.Roster.class, PersonaRegistry.Roster.builtIn()),
                kept("cast", PersonaRegistry.InShow.class, PersonaRegistry.InShow.fresh("")),
                publisher);
    }

    @Produces
    @Singleton
    ProviderUsageStore ledger() {
        return new ProviderUsageStore(
                jdbi,
                kept("prices", ProviderPrices.class, ProviderPrices.builtIn()),
                new ListChangeNotifier(loop, publisher, "/api/costs", Duration.ofSeconds(3)));
    }

    @Produces
    @Singleton
    JsonTable<AiredCall> summaries() {
        return new JsonTable<>(jdbi, chores, "summaries", AiredCall.class, () -> {});
    }

    @Produces
    @Singleton
    PersonaStage.Needs needs(StateView state, LanguageModel model, PersonaRegistry cast, AiCallerSettings controls) {
        return new PersonaStage.Needs(loop, publisher, state, model, cast, new AiredShowLog(), controls);
    }

    @Produces
    @Singleton
    PersistentAiredShowStore showRecords(Peers peers, JsonTable<AiredCall> summaries) {
        return new PersistentAiredShowStore(peers, summaries, workers, loop);
    }

    @Produces
    @Singleton
    AiredCallSummariser summariser(PersonaStage.Needs needs, AiredShowStore records) {
        return new AiredCallSummariser(needs.log(), needs.model(), loop, publisher, records);
    }

    @Produces
    @Singleton
    PersonaStage stage(PersonaStage.Needs needs, AiredCallSummariser summariser, PersistentAiredShowStore records) {
        return new PersonaStage(needs, summariser, (persona, then) -> {
            var unused = records.memoriesOf(persona.leg(), REMEMBERED_CALLS).thenAcceptAsync(then, loop);
        });
    }

    @Produces
    @Singleton
    TranscriptFollower transcriptFollower(
            PersonaStage.Needs needs, PersonaStage stage, AiredCallSummariser summariser, FollowUpScheduler followUps, AiredShowStore records) {
        return new TranscriptFollower(needs, stage, summariser, followUps, records);
    }

    @Produces
    @Singleton
    FollowUpScheduler followUps(PersonaStage.Needs needs, PersonaStage stage) {
        return new FollowUpScheduler(needs, stage, new Random());
    }

    @Produces
    @Singleton
    ConversationDispatcher dispatcher(
            PersonaStage.Needs needs,
            PersonaStage stage,
            OffAirSessionRegistry switchboard,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            TranscriptFollower transcript,
            AgentCalls agents) {
        return new ConversationDispatcher(needs, stage, switchboard, summariser, followUps, transcript, agents::on);
    }

    private <T> Kept<T> kept(String name, Class<T> type, T fresh) {
        return Kept.in(documents, chores, name, type, fresh);
    }
}
