package org.openlines.bench.reply;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.sound.Tape;

/** One clip said on a line, and what came of it. Times are {@link System#nanoTime}'s. Safe for any thread. */
final class Turn {
    /** A reply that has not begun by now counts as none. */
    static final Duration PATIENCE = Duration.ofSeconds(12);

    /** An AI that stops and starts again within this time has not stopped. */
    private static final Duration CUT_IN = Duration.ofMillis(1500);

    private static final long NEVER = Long.MAX_VALUE;

    /** @param place the first word of what the model answered */
    record Request(long time, List<JsonNode> messages, String place) {}

    private final Utterance utterance;
    private final Ear ear;
    private final List<Request> requests = new ArrayList<>();
    private Duration sent = Duration.ZERO;
    private long speechStart = NEVER;
    private long speechEnd = NEVER;
    private long closed = NEVER;

    Turn(Utterance utterance, Ear ear) {
        this.utterance = utterance;
        this.ear = ear;
    }

    /** A turn that could not be said, because its call never came about. */
    static Turn lost(Utterance utterance) {
        return new Turn(utterance, new Ear(utterance.sound().rate(), 0));
    }

    Utterance utterance() {
        return utterance;
    }

    /** One more frame of the clip has left the carrier. */
    synchronized void frameSent(long now) {
        sent = sent.plus(Tape.FRAME);
        if (speechStart == NEVER && sent.compareTo(utterance.speechStart()) > 0) {
            speechStart = now;
        }
        if (speechEnd == NEVER && sent.compareTo(utterance.speechEnd()) >= 0) {
            speechEnd = now;
        }
    }

    synchronized void asked(Request request) {
        if (closed == NEVER) {
            requests.add(request);
        }
    }

    /** Whatever happens from now on belongs to the next turn, or to none. */
    synchronized void close(long now) {
        closed = Math.min(closed, now);
    }

    synchronized boolean said() {
        return speechEnd != NEVER;
    }

    synchronized long speechEnd() {
        return speechEnd;
    }

    /** The request that the real reply answers. Earlier ones were made on a part of the turn. */
    synchronized Optional<Request> lastRequest() {
        return requests.isEmpty() ? Optional.empty() : Optional.of(requests.get(requests.size() - 1));
    }

    synchronized int requests() {
        return requests.size();
    }

    /** The first sound that can be the model's last answer, so neither a filler nor an answer to half the turn. */
    synchronized OptionalLong firstSound() {
        return lastRequest().stream()
                .flatMapToLong(last -> ear.onsetAfter(last.time() + StandIns.FIRST_TOKEN.toNanos()).stream())
                .filter(onset -> onset < closed)
                .findFirst();
    }

    /** Infinite where no reply began after the caller had finished, so that such a turn counts as the slowest. */
    synchronized double replyMillis() {
        long onset = firstSound().orElse(NEVER);
        boolean answered = onset != NEVER && onset >= speechEnd && onset - speechEnd <= PATIENCE.toNanos();
        return answered ? (onset - speechEnd) / 1e6 : Double.POSITIVE_INFINITY;
    }

    /** Whether the AI began to speak while the caller still did. */
    synchronized boolean talkedOver() {
        return said() && ear.onsetAfter(speechStart).orElse(NEVER) < speechEnd;
    }

    /** Whether the caller heard that the turn was ended too soon: talked over, or answered before the real reply. */
    synchronized boolean endedEarly() {
        return talkedOver()
                || (said()
                        && ear.onsetAfter(speechStart).orElse(NEVER)
                                < firstSound().orElse(closed));
    }

    /** From the start of the caller's speech until the AI is no longer heard; infinite if it was not speaking. */
    synchronized double stopMillis() {
        if (!said() || ear.endOfSoundWithin(speechStart, speechStart + 1).isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        long window = Math.min(speechEnd, speechStart + CUT_IN.toNanos());
        return (ear.endOfSoundWithin(speechStart, window).orElse(speechStart) - speechStart) / 1e6;
    }

    /** The caller's words in the last request, back to the reply to the turn before. */
    synchronized String told() {
        List<String> places = requests.stream().map(Request::place).toList();
        Deque<String> words = new ArrayDeque<>();
        for (JsonNode message : lastRequest().map(Request::messages).orElse(List.of())) {
            String role = message.path("role").asText();
            if (role.equals("user")) {
                // On air, each line starts with who said it.
                words.add(Chat.content(message).replaceAll("(?m)^[^:\\n]*\\(caller\\): ", ""));
            } else if (role.equals("assistant") && !places.contains(StandIns.firstWord(Chat.content(message)))) {
                words.clear();
            }
        }
        return String.join(" ", words).replaceAll("\\s+", " ");
    }
}
