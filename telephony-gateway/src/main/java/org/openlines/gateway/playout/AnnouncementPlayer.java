package org.openlines.gateway.playout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.openlines.audio.SpeechPlayout;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Calls;

/** One call's announcements, from text to their turn to be played. The greeting holds the notice and is never cut. */
final class AnnouncementPlayer {
    static final long GREETING_PATIENCE_MS = 6_000;
    static final long PATIENCE_MS = 15_000;

    private static final int MAX_WAITING = 16;
    private static final int BREATH_MS = 200;
    private static final String KEYS = "keys/";

    private record Waiting(Announce announce, CompletableFuture<List<short[]>> voice, long giveUpMs) {}

    private final int rate;
    private final PromptAudioCache prompts;
    private final CallerPlayout.Reports reports;
    private final SpeechPlayout player;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Set<String> playing = new HashSet<>();
    private final Set<String> unvoiced = new HashSet<>();
    private int presses;

    AnnouncementPlayer(int rate, PromptAudioCache prompts, CallerPlayout.Reports reports) {
        this.rate = rate;
        this.prompts = prompts;
        this.reports = reports;
        this.player = new SpeechPlayout(rate);
    }

    void add(Announce announce, long nowMs) {
        if (announce.replace()) {
            dropAllButGreeting();
        }
        if (waiting.size() + playing.size() >= MAX_WAITING) {
            reports.announced(announce.announcementId(), false);
            return;
        }
        long patienceMs = isGreeting(announce.announcementId()) ? GREETING_PATIENCE_MS : PATIENCE_MS;
        waiting.add(new Waiting(announce, prompts.of(announce.sentences(), rate), nowMs + patienceMs));
    }

    void press(String digits) {
        presses++;
        enqueue(KEYS + presses, LocalSounds.keys(digits, rate));
    }

    /** Starts, in order, the announcements whose audio has arrived, failed or timed out. */
    void advance(long nowMs) {
        for (Waiting next = waiting.peek(); next != null; next = waiting.peek()) {
            if (!next.voice().isDone() && nowMs < next.giveUpMs()) {
                return;
            }
            waiting.remove();
            begin(next.announce(), next.voice());
        }
    }

    boolean awaitsGreeting() {
        Waiting next = waiting.peek();
        return next != null && isGreeting(next.announce().announcementId());
    }

    boolean isIdle() {
        return player.isIdle();
    }

    boolean read(float[] frame) {
        return player.read(frame);
    }

    void report(FarEndQueue farEnd, long nowMs) {
        player.report(new SpeechPlayout.Listener() {
            @Override
            public void began(String id) {}

            @Override
            public void played(String id, long playedMs, boolean whole) {
                if (playing.remove(id)) {
                    boolean heard = !unvoiced.remove(id) && whole;
                    farEnd.whenHeard(nowMs, () -> reports.announced(id, heard));
                }
            }
        });
    }

    private void begin(Announce announce, CompletableFuture<List<short[]>> voice) {
        String id = announce.announcementId();
        List<short[]> pieces = new ArrayList<>();
        if (voice.isDone() && !voice.isCompletedExceptionally()) {
            for (short[] sentence : voice.join()) {
                pieces.add(sentence);
                pieces.add(LocalSounds.silence(BREATH_MS, rate));
            }
        } else {
            switch (reports.cannotVoice(announce)) {
                case SAID_LATER -> {
                    return;
                }
                case LOST -> unvoiced.add(id);
                case SHOWN -> {}
            }
        }
        if (announce.beep()) {
            pieces.add(LocalSounds.beep(rate));
        }
        playing.add(id);
        enqueue(id, pieces);
    }

    private void enqueue(String id, List<short[]> pieces) {
        pieces.forEach(piece -> player.append(id, piece, rate, false));
        player.append(id, new short[0], rate, true);
    }

    private void dropAllButGreeting() {
        playing.stream().filter(id -> !isGreeting(id)).forEach(player::cancel);
        List<Waiting> dropped = waiting.stream()
                .filter(one -> !isGreeting(one.announce().announcementId()))
                .toList();
        waiting.removeAll(dropped);
        dropped.forEach(one -> reports.announced(one.announce().announcementId(), false));
    }

    private static boolean isGreeting(String id) {
        return id.equals(Calls.Connected.GREETING);
    }
}
