package org.openlines.agent.wiring;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Random;
import org.jdbi.v3.core.Jdbi;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.common.storage.WriteBehindQueue;
import org.openlines.agent.onair.OnAirDispatcher;
import org.openlines.agent.onair.TranscriptFollower;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.followups.FollowUpWriter;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.agent.onair.stage.PersonaDirector;
import org.openlines.agent.onair.stage.PersonaPrompts;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.onair.summaries.AiredShowStore;
import org.openlines.agent.onair.summaries.PersistentAiredShowStore;
import org.openlines.contracts.api.TranscriptionApi;
import org.openlines.database.Documents;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.settings.StoredSetting;

/** Produces the plain classes of {@code onair}. */
@Singleton
public class OnAirBeans {
    private static final int REMEMBERED_CALLS = 6;

    private final AiredShowLog log = new AiredShowLog();
    private final Jdbi jdbi;
    private final WriteBehindQueue writes;
    private final ConversationLoop loop;
    private final Publisher publisher;

    OnAirBeans(Jdbi jdbi, WriteBehindQueue writes, ConversationLoop loop, Publisher publisher) {
        this.jdbi = jdbi;
        this.writes = writes;
        this.loop = loop;
        this.publisher = publisher;
    }

    @Produces
    @Singleton
    AiredShowLog log() {
        return log;
    }

    @Produces
    @Singleton
    AiCallerSettings aiSettings() {
        return new AiCallerSettings(
                setting("controls", AiCallerSettings.Chosen.class, AiCallerSettings.Chosen.DEFAULT), publisher);
    }

    @Produces
    @Singleton
    PersonaRegistry personas() {
        return new PersonaRegistry(
                setting("personas", PersonaRegistry.Roster.class, PersonaRegistry.Roster.builtIn()),
                setting("cast", PersonaRegistry.InShow.class, PersonaRegistry.InShow.fresh("")),
                publisher);
    }

    @Produces
    @Singleton
    JsonTable<AiredCall> summaries() {
        return new JsonTable<>(jdbi, writes, "summaries", AiredCall.class, () -> {});
    }

    @Produces
    @Singleton
    PersistentAiredShowStore showStore(
            TranscriptionApi transcription, JsonTable<AiredCall> summaries, DatabaseReadPool reads) {
        return new PersistentAiredShowStore(transcription, summaries, reads, loop);
    }

    @Produces
    @Singleton
    AiredCallSummariser summariser(LanguageModel model, AiredShowStore records) {
        return new AiredCallSummariser(log, model, loop, publisher, records);
    }

    @Produces
    @Singleton
    PersonaDirector director(
            PersonaRegistry personas, LanguageModel model, AiCallerSettings aiSettings, StateView state) {
        return new PersonaDirector(
                new PersonaPrompts(log, personas, aiSettings), model, log, aiSettings, state, loop, publisher);
    }

    @Produces
    @Singleton
    PersonaStage stage(
            PersonaDirector director,
            PersonaRegistry personas,
            AiredCallSummariser summariser,
            PersistentAiredShowStore records) {
        PersonaStage.Memories memories = (persona, then) -> {
            var unused = records.memoriesOf(persona.leg(), REMEMBERED_CALLS).thenAcceptAsync(then, loop);
        };
        return new PersonaStage(director, personas, log, summariser, memories, loop, publisher);
    }

    @Produces
    @Singleton
    FollowUpScheduler followUps(
            PersonaStage stage, PersonaRegistry personas, LanguageModel model, AiCallerSettings aiSettings) {
        Random random = new Random();
        return new FollowUpScheduler(
                stage, new FollowUpWriter(personas, log, model, random), log, aiSettings, loop, publisher, random);
    }

    @Produces
    @Singleton
    TranscriptFollower transcriptFollower(
            PersonaRegistry personas,
            PersonaStage stage,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            AiredShowStore records) {
        return new TranscriptFollower(log, personas, stage, summariser, followUps, records, loop);
    }

    @Produces
    @Singleton
    OnAirDispatcher dispatcher(
            PersonaRegistry personas,
            PersonaStage stage,
            AiredCallSummariser summariser,
            FollowUpScheduler followUps,
            TranscriptFollower transcript) {
        return new OnAirDispatcher(log, personas, stage, summariser, followUps, transcript);
    }

    private <T> StoredSetting<T> setting(String name, Class<T> type, T fresh) {
        return StoredSetting.writeBehind(new Documents(jdbi).store(name, type), fresh, writes);
    }
}
