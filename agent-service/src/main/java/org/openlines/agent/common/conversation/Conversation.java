package org.openlines.agent.common.conversation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;

/**
 * Turn-taking. People may always interrupt; AIs speak one at a time, and only when nobody else does. Confined to
 * the {@link ConversationLoop}.
 */
public final class Conversation {
    public static final int MOST_WAITING = 8;
    /** A speaker whose end is never reported, because transcription died, stops counting after this. */
    private static final Duration LONGEST_UNREPORTED = Duration.ofSeconds(18);
    /** A turn that was transcribed this late, after an outage, is remembered and not answered. */
    private static final Duration STALE = Duration.ofSeconds(30);
    /** A "yes" this close to the end of a question is its answer. */
    private static final Duration EARLY_ANSWER = Duration.ofMillis(1500);

    private static final int MOST_TURNS = 50;

    private record Guess(Turn turn, SpokenReply reply) {}

    private record Murmur(Turn turn, Instant at) {}

    private final ConversationLoop loop;
    private final Consumer<SpeechEvent> out;

    private final Map<String, Cancellable> talking = new HashMap<>();
    private final Deque<SpeechCue> waiting = new ArrayDeque<>();
    private final Deque<Turn> unheard = new ArrayDeque<>();
    private final Deque<Turn> unanswered = new ArrayDeque<>();
    private @Nullable ConversationParty party;
    private @Nullable SpokenReply current;
    private @Nullable Turn likely;
    private @Nullable Guess guess;
    private @Nullable Murmur murmur;
    private boolean busy;
    private boolean closed;

    public Conversation(ConversationLoop loop, Consumer<SpeechEvent> out) {
        this.loop = loop;
        this.out = out;
    }

    /** Must be called once, before anything else. The party needs the conversation in order to be built. */
    public void attach(ConversationParty party) {
        this.party = party;
    }

    /** False when too much is waiting already, or the conversation is over. */
    public boolean say(SpeechCue cue) {
        if (closed || waiting.size() >= MOST_WAITING) {
            return false;
        }
        step(() -> {
            dropGuess();
            waiting.add(cue);
        });
        return true;
    }

    /** Drops what one AI has waiting, and lets it finish what it is saying. */
    public void withdraw(String leg) {
        step(() -> {
            dropGuess();
            List<SpeechCue> dropped = waiting.stream()
                    .filter(cue -> cue.speaker().leg().equals(leg))
                    .toList();
            waiting.removeAll(dropped);
            dropped.forEach(cue -> cue.written().accept(""));
        });
    }

    /** Silences one AI at once. */
    public void silence(String leg) {
        step(() -> {
            withdraw(leg);
            if (current != null && current.cue.speaker().leg().equals(leg)) {
                current.cancel();
            }
        });
    }

    /** Queues the answer to a typed turn, which interrupts as a spoken one does. */
    public void typed(Turn turn, SpeechCue answer) {
        step(() -> {
            dropGuess();
            waiting.forEach(cue -> cue.written().accept(""));
            waiting.clear();
            remember(unheard, turn);
            waiting.add(answer);
            interrupt();
        });
    }

    /** Drops the speculative reply, because what it was written from has changed. */
    public void reconsider() {
        step(this::dropGuess);
    }

    /** Nothing more is said. The party is still told of the words that had been played, and of late turns. */
    public void close() {
        step(() -> {
            closed = true;
            dropGuess();
            waiting.clear();
            talking.values().forEach(Cancellable::cancel);
            talking.clear();
            if (current != null) {
                current.cancel();
            }
        });
    }

    /** A person has left, perhaps in mid-word. */
    public void left(String leg) {
        if (talking.containsKey(leg)) {
            step(() -> stoppedTalking(leg));
        }
    }

    /** Nobody is talking or about to. */
    public boolean quiet() {
        return current == null && talking.isEmpty() && waiting.isEmpty();
    }

    /** A person is talking, or has said something that the party is yet to be told. */
    public boolean personHasFloor() {
        return !talking.isEmpty() || !unheard.isEmpty();
    }

    public PersonaLeg.Activity activityOf(String leg) {
        if (current == null || !current.cue.speaker().leg().equals(leg)) {
            return PersonaLeg.Activity.LISTENING;
        }
        return current.audible() ? PersonaLeg.Activity.SPEAKING : PersonaLeg.Activity.THINKING;
    }

    public void on(SpeechEvent event) {
        if (current != null && current.id.equals(event.utteranceId())) {
            SpokenReply reply = current;
            step(() -> reply.on(event));
        } else if (guess != null && guess.reply().id.equals(event.utteranceId())) {
            guess.reply().on(event);
        }
    }

    public void on(HearingEvent event) {
        step(() -> {
            if (event instanceof HearingEvent.TurnEnded ended) {
                turnEnded(ended.turn());
            } else if (event instanceof HearingEvent.FalseAlarm) {
                stoppedTalking(event.leg());
                party().noise();
            } else if (closed) {
                return;
            } else if (event instanceof HearingEvent.SpeechStarted) {
                speechStarted(event.leg());
            } else if (event instanceof HearingEvent.PhraseHeard phrase && talking.containsKey(event.leg())) {
                stillTalking(event.leg(), phrase.text());
            } else if (event instanceof HearingEvent.TurnLikely maybe) {
                dropGuess();
                stillTalking(event.leg(), maybe.turn().text());
                likely = maybe.turn();
            }
        });
    }

    private void speechStarted(String leg) {
        if (current != null && !current.firm()) {
            current.pause();
        }
        dropGuess();
        keepTalking(leg);
    }

    private void stillTalking(String leg, String words) {
        keepTalking(leg);
        if (!ConversationText.isBackchannel(words)) {
            interrupt();
        }
    }

    private void keepTalking(String leg) {
        Cancellable earlier = talking.put(leg, loop.after(LONGEST_UNREPORTED, () -> left(leg)));
        if (earlier != null) {
            earlier.cancel();
        }
    }

    private void stoppedTalking(String leg) {
        Cancellable timer = talking.remove(leg);
        if (timer != null) {
            timer.cancel();
        }
        dropGuess();
    }

    private void turnEnded(Turn turn) {
        if (turn.end().plus(STALE).isBefore(loop.instant())) {
            party().heard(turn);
            stoppedTalking(turn.leg());
            return;
        }
        Guess ready = guess;
        boolean right = ready != null
                && ready.turn().id().equals(turn.id())
                && ready.turn().text().equals(turn.text());
        if (ready != null && right) {
            guess = null;
            stoppedTalking(turn.leg());
            unanswered.clear();
            current = ready.reply();
            party().heard(turn);
            return;
        }
        stoppedTalking(turn.leg());
        if (current != null && ConversationText.isBackchannel(turn.text())) {
            murmur = new Murmur(turn, loop.instant());
        } else {
            remember(unheard, turn);
            interrupt();
        }
    }

    private void interrupt() {
        if (current != null && !current.firm()) {
            current.cancel();
        }
    }

    private void dropGuess() {
        likely = null;
        Guess dropped = guess;
        guess = null;
        if (dropped != null) {
            dropped.reply().cancel();
        }
    }

    private void ended(SpeechResult said) {
        SpokenReply reply = current;
        if (reply == null || !reply.id.equals(said.id())) {
            return;
        }
        step(() -> {
            current = null;
            if (murmur != null
                    && said.text().endsWith("?")
                    && murmur.at().plus(EARLY_ANSWER).isAfter(loop.instant())) {
                remember(unheard, murmur.turn());
            }
            murmur = null;
            party().said(said);
            reply.cue.then().accept(said);
        });
    }

    /** Makes a change and then whatever follows from it. The party may call back in; only the outermost call goes on. */
    private void step(Runnable change) {
        if (busy) {
            change.run();
            return;
        }
        busy = true;
        try {
            change.run();
            boolean moved = true;
            while (moved) {
                moved = advance();
            }
        } finally {
            busy = false;
        }
        party().floorChanged();
    }

    /** Returns whether there may be more to do. */
    private boolean advance() {
        if (current != null) {
            if (talking.isEmpty()) {
                current.resume();
            }
            return current == null;
        }
        if (!unheard.isEmpty()) {
            Turn turn = unheard.remove();
            remember(unanswered, turn);
            party().heard(turn);
            return true;
        }
        SpeechCue next = waiting.peek();
        if (next != null && (talking.isEmpty() || next.firm().test(List.of()))) {
            unanswered.clear();
            current = new SpokenReply(waiting.remove(), false, loop, out, this::ended);
            current.start();
            return true;
        }
        if (talking.isEmpty() && !unanswered.isEmpty() && !closed) {
            List<Turn> turns = List.copyOf(unanswered);
            unanswered.clear();
            party().answer(turns);
            return true;
        }
        if (likely != null && next == null && talking.size() == 1) {
            Turn turn = likely;
            likely = null;
            party().guess(turn).ifPresent(cue -> {
                guess = new Guess(turn, new SpokenReply(cue, true, loop, out, this::ended));
                guess.reply().start();
            });
        }
        return false;
    }

    private ConversationParty party() {
        return Objects.requireNonNull(party);
    }

    private static void remember(Deque<Turn> turns, Turn turn) {
        if (turns.size() == MOST_TURNS) {
            turns.remove();
        }
        turns.add(turn);
    }
}
