package org.openlines.agent.testing;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.servicetesting.FakePublisher;

/** Speech and its player in one: every word lasts {@link #WORD_MS}, and pause, hold and cancel work as agreed. */
public final class FakeSpeechPlayer extends FakePublisher {
    public static final int WORD_MS = 300;
    private static final int TICK_MS = 20;

    private static final class Utterance {
        long lengthMs;
        long playedMs;
        boolean closed;
        boolean paused;
        boolean over;
    }

    private final VirtualLoop loop;
    private final Consumer<Message> studio;
    private final Map<String, Utterance> utterances = new HashMap<>();
    private final Set<Instant> sounding = new HashSet<>();
    public boolean down;
    public boolean overlapped;

    public FakeSpeechPlayer(VirtualLoop loop, Consumer<Message> studio) {
        this.loop = loop;
        this.studio = studio;
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        if (message instanceof SpeechEvent event) {
            loop.execute(() -> on(event));
        } else if (message instanceof HearingEvent) {
            loop.execute(() -> studio.accept(message));
        }
        return super.submit(message);
    }

    private void on(SpeechEvent event) {
        if (down) {
            return;
        }
        Utterance utterance = utterances.computeIfAbsent(event.utteranceId(), id -> {
            Utterance fresh = new Utterance();
            fresh.paused = event instanceof SpeechEvent.Say say && say.held();
            loop.after(Duration.ofMillis(TICK_MS), () -> tick(event, fresh));
            return fresh;
        });
        if (event instanceof SpeechEvent.Say say) {
            long length = (long) WORD_MS * ConversationText.count(say.text());
            utterance.lengthMs += length;
            utterance.closed = say.last();
            studio.accept(new SpeechEvent.PieceVoiced(say.leg(), say.utteranceId(), say.index(), length));
        } else if (event instanceof SpeechEvent.CancelSpeech) {
            finish(event, utterance, false);
        } else {
            utterance.paused = event instanceof SpeechEvent.PauseSpeech;
        }
    }

    private void tick(SpeechEvent of, Utterance utterance) {
        if (utterance.over || down) {
            return;
        }
        if (!utterance.paused && utterance.playedMs < utterance.lengthMs) {
            if (utterance.playedMs == 0) {
                studio.accept(new SpeechEvent.SpeechBegan(of.leg(), of.utteranceId(), loop.instant()));
            }
            utterance.playedMs += TICK_MS;
            overlapped |= !sounding.add(Instant.ofEpochMilli(loop.millis() / TICK_MS));
        }
        if (!utterance.paused && utterance.closed && utterance.playedMs >= utterance.lengthMs) {
            finish(of, utterance, true);
        }
        loop.after(Duration.ofMillis(TICK_MS), () -> tick(of, utterance));
    }

    private void finish(SpeechEvent of, Utterance utterance, boolean whole) {
        if (!utterance.over) {
            utterance.over = true;
            studio.accept(new SpeechEvent.SpeechPlayed(
                    of.leg(), of.utteranceId(), utterance.playedMs, whole, loop.instant()));
        }
    }
}
