package org.openlines.agent.common.conversation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Voice;

/**
 * One utterance from its first token until it has been heard. It always ends: if the player's report is lost, a watchdog timer ends it.
 */
final class SpokenReply implements ReplySource.Listener {
    private static final Duration FIRST_SOUND = Duration.ofSeconds(12);
    private static final Duration OVERRUN = Duration.ofSeconds(8);
    private static final Duration CANCEL_REPORT = Duration.ofSeconds(1);
    private static final int MOST_PIECES = 200;
    private static final Pattern OTHERS_LINE = Pattern.compile("(?i)(host|user|caller|[^:]{1,40} \\(caller\\)): .*");

    final String id = UUID.randomUUID().toString();
    final SpeechCue cue;
    private final ConversationLoop loop;
    private final Consumer<SpeechEvent> out;
    private final Consumer<SpeechResult> onEnd;
    private final ReplyPieces script = new ReplyPieces();
    private final ResettableTimer watchdog;
    private SpeakableText cleaner = new SpeakableText();
    private ReplySplitter sentences = new ReplySplitter();
    private Cancellable writing = Cancellable.NOTHING;
    private List<ToolCall> calls = List.of();
    private SpeechResult.Ending ending = SpeechResult.Ending.WHOLE;
    private boolean guess;
    private boolean paused;
    private boolean written;
    private boolean overstepped;
    private boolean cancelled;
    private boolean over;
    private @Nullable Instant began;
    private @Nullable Instant playingSince;
    private long playedBefore;

    /** @param guess whether it is speculative: written and synthesized, but neither played nor ended before {@link #resume} */
    SpokenReply(
            SpeechCue cue,
            boolean guess,
            ConversationLoop loop,
            Consumer<SpeechEvent> out,
            Consumer<SpeechResult> onEnd) {
        this.cue = cue;
        this.guess = guess;
        this.paused = guess;
        this.loop = loop;
        this.out = out;
        this.onEnd = onEnd;
        watchdog = new ResettableTimer(loop);
    }

    void start() {
        writing = cue.source().start(this);
    }

    boolean firm() {
        return cue.firm().test(calls);
    }

    boolean audible() {
        return playingSince != null;
    }

    void pause() {
        if (paused || cancelled) {
            return;
        }
        paused = true;
        playedBefore = playedSoFar();
        playingSince = null;
        watchdog.clear();
        if (script.size() > 0) {
            out.accept(new SpeechEvent.PauseSpeech(leg(), id));
        }
    }

    void resume() {
        if (!paused || cancelled) {
            return;
        }
        paused = false;
        guess = false;
        playingSince = began == null ? null : loop.instant();
        if (script.size() > 0) {
            out.accept(new SpeechEvent.ResumeSpeech(leg(), id));
        }
        watch();
    }

    void cancel() {
        if (!cancelled && !over) {
            stop(SpeechResult.Ending.CUT_OFF);
        }
    }

    void on(SpeechEvent event) {
        if (event instanceof SpeechEvent.PieceVoiced piece) {
            script.voiced(piece.index(), piece.durationMs());
        } else if (event instanceof SpeechEvent.SpeechBegan first && began == null) {
            began = first.at();
            playingSince = paused ? null : loop.instant();
            watch();
        } else if (event instanceof SpeechEvent.SpeechFailed && !cancelled) {
            ending = SpeechResult.Ending.NO_SOUND;
            stopWriting();
            watch();
        } else if (event instanceof SpeechEvent.SpeechPlayed played && !guess) {
            if (!played.whole() && !cancelled) {
                ending = SpeechResult.Ending.CUT_OFF;
            }
            boolean all = played.whole() && written && ending != SpeechResult.Ending.NO_SOUND;
            end(all ? script.text() : script.heardIn(played.playedMs()));
        }
    }

    @Override
    public void text(String more) {
        sentences.push(cleaner.push(more)).forEach(piece -> send(piece, false));
    }

    @Override
    public String rewind() {
        cleaner = new SpeakableText();
        sentences = new ReplySplitter();
        return script.text();
    }

    @Override
    public void done(List<ToolCall> made) {
        calls = made;
        List<String> rest = new ArrayList<>(sentences.push(cleaner.flush()));
        rest.addAll(sentences.flush());
        String last = rest.isEmpty() ? "" : rest.remove(rest.size() - 1);
        rest.forEach(piece -> send(piece, false));
        close(last);
        if (!guess && firm()) {
            resume();
        }
    }

    @Override
    public void failed() {
        ending = SpeechResult.Ending.NO_WORDS;
        close("");
    }

    private void close(String last) {
        send(last, true);
        stopWriting();
        watch();
    }

    private void send(String piece, boolean last) {
        String label = cue.speaker().name() + ":";
        String text = piece.startsWith(label) ? piece.substring(label.length()).strip() : piece;
        // A small model goes on to write the other side's lines too.
        overstepped |= (script.size() > 0 && OTHERS_LINE.matcher(text).matches()) || script.size() >= MOST_PIECES;
        Voice voice = cue.speaker().voice();
        if (!overstepped && !text.isEmpty()) {
            out.accept(new SpeechEvent.Say(leg(), id, script.add(text), text, last, paused && began == null, voice));
            watch();
        } else if (last && script.size() > 0) {
            out.accept(new SpeechEvent.Say(leg(), id, script.size(), "", true, paused && began == null, voice));
        }
    }

    /** Ends a reply that has nothing to play, and otherwise waits no longer than playing it can take. */
    private void watch() {
        if (paused || cancelled || over) {
            return;
        }
        if (ending == SpeechResult.Ending.NO_SOUND && began == null && script.voicedMillis() == 0) {
            stop(SpeechResult.Ending.NO_SOUND);
        } else if (script.size() == 0) {
            if (written) {
                end("");
            }
        } else if (began == null) {
            watchdog.set(FIRST_SOUND, () -> stop(SpeechResult.Ending.NO_SOUND));
        } else if (written) {
            long left = Math.max(script.expectedMillis(), script.voicedMillis()) * 3 / 2 - playedSoFar();
            watchdog.set(OVERRUN.plusMillis(Math.max(0, left)), () -> stop(ending));
        } else {
            // The source has time-outs of its own.
            watchdog.clear();
        }
    }

    private void stop(SpeechResult.Ending how) {
        cancelled = true;
        ending = how;
        long played = Math.min(playedSoFar(), script.voicedMillis());
        if (script.size() > 0) {
            out.accept(new SpeechEvent.CancelSpeech(leg(), id));
        }
        stopWriting();
        if (began == null) {
            end("");
        } else {
            watchdog.set(CANCEL_REPORT, () -> end(script.heardIn(played)));
        }
    }

    private void stopWriting() {
        writing.cancel();
        if (!written) {
            written = true;
            cue.written().accept(script.text());
        }
    }

    private void end(String heard) {
        if (over) {
            return;
        }
        over = true;
        watchdog.clear();
        stopWriting();
        Instant now = loop.instant();
        List<ToolCall> due = ending == SpeechResult.Ending.WHOLE ? calls : List.of();
        onEnd.accept(new SpeechResult(cue.speaker(), id, heard, ending, due, began == null ? now : began, now));
    }

    private long playedSoFar() {
        return playedBefore
                + (playingSince == null
                        ? 0
                        : Duration.between(playingSince, loop.instant()).toMillis());
    }

    private String leg() {
        return cue.speaker().leg();
    }
}
