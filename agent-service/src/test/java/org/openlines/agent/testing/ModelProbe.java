package org.openlines.agent.testing;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.agent.common.models.ToolSpec;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;

/** One question to a model in real time, through the engine, so that what would be spoken can be seen. */
public final class ModelProbe implements ConversationParty {
    private static final String LEG = "call-1";

    public final List<String> pieces = new CopyOnWriteArrayList<>();
    private final CompletableFuture<SpeechResult> result = new CompletableFuture<>();
    private final ConversationThread loop;
    private final Conversation conversation;

    public ModelProbe(ConversationThread loop, LanguageModel model, LlmRequest ask) {
        this.loop = loop;
        conversation = new Conversation(loop, this::play);
        conversation.attach(this);
        AiSpeaker speaker = new AiSpeaker(LEG, "Robin", Turn.agent("Robin"), Voice.ANNOUNCER);
        loop.run(() -> conversation.say(SpeechCue.of(speaker, listener -> model.stream(ask, listener))));
    }

    public static LlmRequest about(List<HistoryEntry> history, ToolSpec... tools) {
        return LlmRequest.reply(LEG, ModelChoice.ANY, "You answer the phone. Be brief.", history, List.of(tools));
    }

    public SpeechResult said() {
        return result.orTimeout(100, TimeUnit.SECONDS).join();
    }

    public void interrupt() {
        loop.run(() -> conversation.silence(LEG));
    }

    @Override
    public void said(SpeechResult said) {
        result.complete(said);
    }

    private void play(SpeechEvent event) {
        if (event instanceof SpeechEvent.Say say) {
            if (!say.text().isEmpty()) {
                pieces.add(say.text());
            }
            SpeechEvent news = say.last()
                    ? new SpeechEvent.SpeechPlayed(LEG, say.utteranceId(), 1, true, loop.instant())
                    : new SpeechEvent.SpeechBegan(LEG, say.utteranceId(), loop.instant());
            loop.execute(() -> conversation.on(news));
        }
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return Optional.empty();
    }

    @Override
    public void heard(Turn turn) {}

    @Override
    public void answer(List<Turn> turns) {}

    @Override
    public void floorChanged() {}
}
