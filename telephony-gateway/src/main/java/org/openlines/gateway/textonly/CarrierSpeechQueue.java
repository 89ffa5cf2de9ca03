package org.openlines.gateway.textonly;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.collections4.map.LRUMap;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Event;
import org.openlines.contracts.SpeechEvent;

/**
 * What a carrier is to say on a call where it does the speech, and how much of that was heard.
 *
 * <p>The carrier tells no durations, so every character counts as {@link #MS_PER_CHAR}. Pieces and interruptions are
 * reported on that one scale, which makes the words that an agent works out from them exact.
 */
final class CarrierSpeechQueue {
    /** A little slower than carriers speak, so that a goodbye is not cut. */
    static final long MS_PER_CHAR = 70;

    static final long START_MS = 400;

    private static final int MAX_PARTS = 64;
    private static final int REMEMBERED = 256;

    /** A piece of text to hand to the carrier. */
    record Token(String text, boolean last, boolean interruptible) {}

    private static final class Part {
        final String id;
        final boolean announcement;
        final List<String> pieces = new ArrayList<>();
        boolean closed;
        boolean held;
        boolean sent;
        int sentPieces;
        long beganMs = Long.MAX_VALUE;
        long endsMs;

        Part(String id, boolean announcement) {
            this.id = id;
            this.announcement = announcement;
        }

        long lengthMs() {
            return pieces.stream().mapToLong(String::length).sum() * MS_PER_CHAR;
        }

        boolean begun() {
            return beganMs != Long.MAX_VALUE;
        }
    }

    private final String callSid;
    private final Consumer<Event> events;
    private final InstantSource clock;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Set<String> finished = Collections.newSetFromMap(new LRUMap<>(REMEMBERED, 16));
    private long busyUntilMs = Long.MIN_VALUE;

    CarrierSpeechQueue(String callSid, Consumer<Event> events, InstantSource clock) {
        this.callSid = callSid;
        this.events = events;
        this.clock = clock;
    }

    void add(Announce announce) {
        Part part = new Part(announce.announcementId(), true);
        part.pieces.add(String.join(" ", announce.sentences()));
        part.closed = true;
        parts.putIfAbsent(part.id, part);
    }

    /** Returns whether it cut short something that the carrier has been given the start of. */
    boolean on(SpeechEvent event, long nowMs) {
        String id = event.utteranceId();
        Part part = parts.get(id);
        if (finished.contains(id)) {
            return false;
        }
        if (event instanceof SpeechEvent.Say say) {
            append(say);
        } else if (event instanceof SpeechEvent.ResumeSpeech && part != null) {
            part.held = false;
        } else if (event instanceof SpeechEvent.CancelSpeech) {
            Part cancelled = part == null ? new Part(id, false) : part;
            parts.remove(id);
            finish(cancelled, Math.min(cancelled.lengthMs(), cancelled.begun() ? nowMs - cancelled.beganMs : 0), false);
            return cancelled.begun() && !cancelled.sent;
        } else if (event instanceof SpeechEvent.SpeechBegan && part != null && !part.begun()) {
            // Another replica answered that webhook, and has said it.
            parts.remove(id);
            finished.add(id);
        }
        return false;
    }

    /** @param whole only utterances that are complete, for a carrier that cannot be given more in mid-sentence */
    List<Token> take(boolean whole, long nowMs) {
        List<Token> tokens = new ArrayList<>();
        for (Part part : parts.values()) {
            if (part.sent || part.held) {
                continue;
            }
            if (whole && !part.closed) {
                break;
            }
            for (; part.sentPieces < part.pieces.size(); part.sentPieces++) {
                String text = part.pieces.get(part.sentPieces);
                if (!text.isBlank()) {
                    count(part, text, nowMs);
                    tokens.add(new Token(text.strip() + " ", false, !part.announcement));
                }
            }
            if (!part.closed) {
                break;
            }
            part.sent = true;
            if (part.begun()) {
                tokens.add(new Token("", true, !part.announcement));
            } else {
                part.endsMs = nowMs;
            }
        }
        return tokens;
    }

    /** Reports what must have been said by now. */
    void tick(long nowMs) {
        finishWhole(part -> part.sent && part.endsMs <= nowMs);
    }

    /** The carrier has finished speaking all the text that it was sent. */
    void allHeard() {
        finishWhole(part -> part.sent);
        busyUntilMs = Long.MIN_VALUE;
    }

    /** @param heard the carrier's record of the words before the caller cut in */
    void interrupted(String heard) {
        String letters = letters(heard);
        List<Part> begun = parts.values().stream().filter(Part::begun).toList();
        int cut = 0;
        // It may quote only the utterance that was cut, in which case those before it were heard.
        while (cut < begun.size() && !letters(text(begun.get(cut))).startsWith(letters)) {
            String whole = letters(text(begun.get(cut)));
            letters = letters.startsWith(whole) ? letters.substring(whole.length()) : letters;
            cut++;
        }
        // Words that match nothing have been rewritten for speech, and are counted against the last utterance.
        cut = Math.min(cut, begun.size() - 1);
        for (int i = 0; i < begun.size(); i++) {
            Part part = begun.get(i);
            parts.remove(part.id);
            long playedMs = i == cut ? charsOf(text(part), letters.length()) * MS_PER_CHAR : 0;
            finish(part, i < cut ? part.lengthMs() : playedMs, i < cut);
        }
        busyUntilMs = Long.MIN_VALUE;
    }

    /** Announcements are left unsettled, so that the call's next connection makes them. */
    void abandon(long nowMs) {
        for (Part part : List.copyOf(parts.values())) {
            if (!part.announcement) {
                on(new SpeechEvent.CancelSpeech(callSid, part.id), nowMs);
            }
        }
    }

    private void append(SpeechEvent.Say say) {
        if (parts.size() >= MAX_PARTS) {
            return;
        }
        Part part = parts.computeIfAbsent(say.utteranceId(), id -> new Part(id, false));
        if (say.index() == 0 && part.pieces.isEmpty()) {
            part.held = say.held();
        }
        if (say.index() >= part.pieces.size() && !part.closed) {
            part.pieces.add(say.text());
            part.closed = say.last();
            events.accept(new SpeechEvent.PieceVoiced(
                    callSid, part.id, say.index(), say.text().length() * MS_PER_CHAR));
        }
    }

    private void count(Part part, String text, long nowMs) {
        long fromMs = Math.max(busyUntilMs, nowMs + START_MS);
        if (!part.begun()) {
            part.beganMs = fromMs;
            if (!part.announcement) {
                events.accept(new SpeechEvent.SpeechBegan(callSid, part.id, clock.instant()));
            }
        }
        busyUntilMs = fromMs + text.length() * MS_PER_CHAR;
        part.endsMs = busyUntilMs;
    }

    private void finishWhole(Predicate<Part> done) {
        for (Iterator<Part> all = parts.values().iterator(); all.hasNext(); ) {
            Part part = all.next();
            if (done.test(part)) {
                all.remove();
                finish(part, part.lengthMs(), true);
            }
        }
    }

    private void finish(Part part, long playedMs, boolean whole) {
        finished.add(part.id);
        events.accept(
                part.announcement
                        ? new CallEvent.Announced(callSid, part.id, whole)
                        : new SpeechEvent.SpeechPlayed(
                                callSid, part.id, Math.max(0, playedMs), whole, clock.instant()));
    }

    private static String text(Part part) {
        return String.join("", part.pieces);
    }

    private static String letters(String text) {
        return text.replaceAll("[^\\p{L}\\p{Nd}]", "").toLowerCase(Locale.ROOT);
    }

    /** How many characters hold that many letters, with the punctuation that follows them. */
    private static int charsOf(String text, int letters) {
        int at = 0;
        for (int seen = 0; at < text.length() && seen < letters; at++) {
            seen += Character.isLetterOrDigit(text.charAt(at)) ? 1 : 0;
        }
        while (at > 0 && at < text.length() && ".,!?;:".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }
}
