package org.openlines.agent.runtime;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Random;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.calls.AgentCalls;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.costs.Ledger;
import org.openlines.agent.costs.Prices;
import org.openlines.agent.followups.FollowUps;
import org.openlines.agent.models.Backend;
import org.openlines.agent.models.FallbackModel;
import org.openlines.agent.models.InShowLanguage;
import org.openlines.agent.models.LangChainBackend;
import org.openlines.agent.models.Model;
import org.openlines.agent.models.ModelWatch;
import org.openlines.agent.models.Providers;
import org.openlines.agent.offair.Switchboard;
import org.openlines.agent.personas.Cast;
import org.openlines.agent.stage.Controls;
import org.openlines.agent.stage.Stage;
import org.openlines.agent.storage.Chores;
import org.openlines.agent.storage.Kept;
import org.openlines.agent.storage.News;
import org.openlines.agent.storage.Table;
import org.openlines.agent.storage.Workers;
import org.openlines.agent.summaries.AiredCall;
import org.openlines.agent.summaries.ShowLog;
import org.openlines.agent.summaries.ShowRecords;
import org.openlines.agent.summaries.StoredShowRecords;
import org.openlines.agent.summaries.Summariser;
import org.openlines.contracts.Settings;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Peers;
import org.openlines.service.providers.ProviderChain;

/** Builds the plain classes. Each is made on first use, so a replica reads the database when it takes the lead. */
@Singleton
public class Wiring {
    private static final int REMEMBERED_CALLS = 6;

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final Documents documents;
    private final ThreadLoop loop = new ThreadLoop();
    private final Chores chores = new Chores();
    private final Workers workers = new Workers(loop);

    Wiring(Jdbi jdbi, Publisher publisher) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        documents = new Documents(jdbi);
    }

    @Produces
    @Singleton
    ThreadLoop loop() {
        return loop;
    }

    void close(@Disposes ThreadLoop closing) {
        closing.close();
        workers.close();
        chores.close();
    }

    @Produces
    @Singleton
    Chores chores() {
        return chores;
    }

    @Produces
    @Singleton
    Workers workers() {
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
    Providers providers(Settings settings, Alerts alerts, HttpClient http) {
        return new Providers(
                new ProviderChain("llm", Providers.known(settings), documents.providerChoices(), alerts, loop), http);
    }

    @Produces
    @Singleton
    Backend backend(HttpClient http) {
        return new LangChainBackend(http);
    }

    @Produces
    @Singleton
    Model model(Providers providers, Backend backend, StateView state) {
        return new InShowLanguage(
                new FallbackModel(providers, backend, loop, publisher, FallbackModel.Patience.RADIO), state);
    }

    @Produces
    @Singleton
    ModelWatch modelWatch(Providers providers, Alerts alerts, Controls controls) {
        return new ModelWatch(providers, alerts, controls::showModel);
    }

    @Produces
    @Singleton
    Controls controls() {
        return new Controls(kept("controls", Controls.Chosen.class, Controls.Chosen.DEFAULT), publisher);
    }

    @Produces
    @Singleton
    Cast cast() {
        return new Cast(
                kept("personas", Cast.Roster.class, Cast.Roster.builtIn()),
                kept("cast", Cast.InShow.class, Cast.InShow.fresh("")),
                publisher);
    }

    @Produces
    @Singleton
    Ledger ledger() {
        return new Ledger(
                jdbi,
                kept("prices", Prices.class, Prices.builtIn()),
                new News(loop, publisher, "/api/costs", Duration.ofSeconds(3)));
    }

    @Produces
    @Singleton
    Table<AiredCall> summaries() {
        return new Table<>(jdbi, chores, "summaries", AiredCall.class, () -> {});
    }

    @Produces
    @Singleton
    Stage.Needs needs(StateView state, Model model, Cast cast, Controls controls) {
        return new Stage.Needs(loop, publisher, state, model, cast, new ShowLog(), controls);
    }

    @Produces
    @Singleton
    StoredShowRecords showRecords(Peers peers, Table<AiredCall> summaries) {
        return new StoredShowRecords(peers, summaries, workers, loop);
    }

    @Produces
    @Singleton
    Summariser summariser(Stage.Needs needs, ShowRecords records) {
        return new Summariser(needs.log(), needs.model(), loop, publisher, records);
    }

    @Produces
    @Singleton
    Stage stage(Stage.Needs needs, Summariser summariser, StoredShowRecords records) {
        return new Stage(needs, summariser, (persona, then) -> {
            var unused = records.memoriesOf(persona.leg(), REMEMBERED_CALLS).thenAcceptAsync(then, loop);
        });
    }

    @Produces
    @Singleton
    TranscriptFollower transcriptFollower(
            Stage.Needs needs, Stage stage, Summariser summariser, FollowUps followUps, ShowRecords records) {
        return new TranscriptFollower(needs, stage, summariser, followUps, records);
    }

    @Produces
    @Singleton
    FollowUps followUps(Stage.Needs needs, Stage stage) {
        return new FollowUps(needs, stage, new Random());
    }

    @Produces
    @Singleton
    Dispatcher dispatcher(
            Stage.Needs needs,
            Stage stage,
            Switchboard switchboard,
            Summariser summariser,
            FollowUps followUps,
            TranscriptFollower transcript,
            AgentCalls agents) {
        return new Dispatcher(needs, stage, switchboard, summariser, followUps, transcript, agents::on);
    }

    private <T> Kept<T> kept(String name, Class<T> type, T fresh) {
        return Kept.in(documents, chores, name, type, fresh);
    }
}
