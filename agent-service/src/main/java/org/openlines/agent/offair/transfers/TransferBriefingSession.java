package org.openlines.agent.offair.transfers;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.Turn;
import org.openlines.messaging.Publisher;

/** Tells a contact who is waiting, and asks whether they take the call. It needs no model. */
final class TransferBriefingSession implements OffAirSession, ConversationParty {
    private static final String QUESTION = "To take the call, say yes or press 1. Otherwise, say no or press 2.";
    private static final Duration SILENCE = Duration.ofSeconds(8);
    private static final int ASKINGS = 2;
    /** Anything longer is likelier an answering machine's greeting than an answer. */
    private static final int LONGEST_ANSWER = 10;

    private static final List<String> NO = List.of("no", "nope", "not", "can't", "cannot", "don't", "busy", "message");
    private static final List<String> YES =
            List.of("yes", "yeah", "yep", "sure", "okay", "ok", "accept", "go ahead", "through", "i'll take");

    private final PhoneAgent agent;
    private final AiSpeaker speaker;
    private final String briefing;
    private final Publisher publisher;
    private final Consumer<Boolean> verdict;
    private final Conversation conversation;
    private final ResettableTimer silence;
    private @Nullable Instant briefedFrom;
    private int asked;
    private boolean decided;

    TransferBriefingSession(
            PhoneAgent agent,
            String callSid,
            String briefing,
            ConversationLoop loop,
            Publisher publisher,
            Consumer<Boolean> verdict) {
        this.agent = agent;
        this.briefing = briefing;
        this.publisher = publisher;
        this.verdict = verdict;
        speaker = agent.speakerOn(callSid);
        conversation = new Conversation(loop, publisher::publish);
        conversation.attach(this);
        silence = new ResettableTimer(loop);
    }

    @Override
    public Conversation conversation() {
        return conversation;
    }

    @Override
    public void begin() {
        String words = "This is %s, an AI assistant for %s, with a caller. %s"
                .formatted(agent.name(), agent.principal(), briefing);
        conversation.say(SpeechCue.words(speaker, words).firmly().andThen(said -> {
            briefedFrom = said.start();
            ask();
        }));
    }

    @Override
    public void key(String digit) {
        if (digit.equals("1") || digit.equals("2")) {
            decide(digit.equals("1"));
        }
    }

    @Override
    public void end(Line line) {
        decide(false);
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return Optional.empty();
    }

    @Override
    public void heard(Turn turn) {
        // A "yes?" on picking up comes before the question, and so is not its answer.
        boolean couldAnswer = briefedFrom != null && turn.end().isAfter(briefedFrom.plusSeconds(2));
        if (couldAnswer && ConversationText.count(turn.text()) <= LONGEST_ANSWER) {
            String words = turn.text().replaceAll("(?i)no problem|why not", "yes");
            if (ConversationText.containAny(words, NO) || ConversationText.containAny(words, YES)) {
                decide(!ConversationText.containAny(words, NO));
            }
        }
    }

    @Override
    public void answer(List<Turn> turns) {
        ask();
    }

    @Override
    public void said(SpeechResult said) {
        if (!said.text().isEmpty()) {
            publisher.publish(new HearingEvent.TurnEnded(said.toTurn(null)));
        }
    }

    @Override
    public void floorChanged() {
        if (conversation.quiet() && !decided) {
            silence.set(SILENCE, this::ask);
        } else {
            silence.clear();
        }
    }

    private void ask() {
        if (++asked > ASKINGS) {
            decide(false);
        } else {
            conversation.say(SpeechCue.words(speaker, QUESTION));
        }
    }

    private void decide(boolean accepted) {
        if (!decided) {
            decided = true;
            conversation.close();
            verdict.accept(accepted);
        }
    }
}
