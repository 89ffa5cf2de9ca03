package org.openlines.agent.testing;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.openlines.agent.conversation.Conversation;
import org.openlines.agent.conversation.Cue;
import org.openlines.agent.conversation.Entry;
import org.openlines.agent.conversation.Party;
import org.openlines.agent.conversation.Said;
import org.openlines.agent.conversation.Speaker;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.models.Ask;
import org.openlines.agent.models.Model;
import org.openlines.agent.models.ModelChoice;
import org.openlines.agent.models.ToolSpec;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;

/** One question to a model in real time, through the engine, so that what would be spoken can be seen. */
public final class Asking implements Party {
    private static final String LEG = "call-1";

    public final List<String> pieces = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Said> result = new CompletableFuture<>();
    private final ThreadLoop loop;
    private final Conversation conversation;

    public Asking(ThreadLoop loop, Model model, Ask ask) {
        this.loop = loop;
        conversation = new Conversation(loop, this::play, this);
        Speaker speaker = new Speaker(LEG, "Robin", Turn.agent("Robin"), Voice.ANNOUNCER);
        loop.run(() -> conversation.say(Cue.of(speaker, listener -> model.stream(ask, listener))));
    }

    public static Ask about(List<Entry> history, ToolSpec... tools) {
        return Ask.reply(LEG, ModelChoice.ANY, "You answer the phone. Be brief.", history, List.of(tools));
    }

    public Said said() {
        return result.orTimeout(100, TimeUnit.SECONDS).join();
    }

    public void interrupt() {
        loop.run(() -> conversation.silence(LEG));
    }

    @Override
    public void said(Said said) {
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
    public Optional<Cue> guess(Turn likely) {
        return Optional.empty();
    }

    @Override
    public void heard(Turn turn) {}

    @Override
    public void answer(List<Turn> turns) {}

    @Override
    public void floorChanged() {}
}
