package org.openlines.agent.wiring;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.common.costs.ProviderPrices;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.models.FailoverLanguageModel;
import org.openlines.agent.common.models.LangChainBackend;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmAvailabilityCheck;
import org.openlines.agent.common.models.LlmBackend;
import org.openlines.agent.common.models.LlmProviders;
import org.openlines.agent.common.models.LocalisedLanguageModel;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.ListChangeNotifier;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.config.AgentConfig;
import org.openlines.agent.events.ConversationDispatcher;
import org.openlines.agent.offair.OffAirDispatcher;
import org.openlines.agent.onair.OnAirDispatcher;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.contracts.Settings;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.providers.HttpClients;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.settings.StoredSetting;

/** Produces the plain classes that both sides use. Each is made on first use, so a replica reads the database when it takes the lead. */
@Singleton
public class AgentCommonBeans {

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final Documents documents;
    private final ConversationThread loop = new ConversationThread();
    private final WriteBehindQueue writes = new WriteBehindQueue();
    private final DatabaseReadPool reads = new DatabaseReadPool(loop);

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
        reads.close();
        writes.close();
    }

    @Produces
    @Singleton
    WriteBehindQueue writes() {
        return writes;
    }

    @Produces
    @Singleton
    DatabaseReadPool reads() {
        return reads;
    }

    /** For model providers and AG-UI backends. */
    @Produces
    @Singleton
    HttpClient http() {
        return HttpClients.create(Duration.ofSeconds(2));
    }

    @Produces
    @Singleton
    LlmProviders providers(AgentConfig config, Settings settings, Alerts alerts, HttpClient http) {
        return new LlmProviders(
                new ProviderChain(
                        "llm",
                        LlmProviders.known(config, settings),
                        ProviderChoices.Store.of(documents.store(ProviderChoices.DOCUMENT, ProviderChoices.class)),
                        alerts,
                        loop),
                http);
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
                new FailoverLanguageModel(providers, backend, loop, publisher, FailoverLanguageModel.Timeouts.RADIO),
                state);
    }

    @Produces
    @Singleton
    LlmAvailabilityCheck modelWatch(LlmProviders providers, Alerts alerts, AiCallerSettings aiSettings) {
        return new LlmAvailabilityCheck(providers, alerts, aiSettings::showModel);
    }

    @Produces
    @Singleton
    ProviderUsageStore usage() {
        return new ProviderUsageStore(
                jdbi,
                StoredSetting.writeBehind(
                        documents.store("prices", ProviderPrices.class), ProviderPrices.builtIn(), writes),
                new ListChangeNotifier(loop, publisher, "/api/costs", Duration.ofSeconds(3)));
    }

    @Produces
    @Singleton
    ConversationDispatcher dispatcher(OnAirDispatcher onAir, OffAirDispatcher offAir) {
        return new ConversationDispatcher(onAir, offAir);
    }
}
