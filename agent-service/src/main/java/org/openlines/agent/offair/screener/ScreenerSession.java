package org.openlines.agent.offair.screener;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.agent.common.models.ToolSpec;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Publisher;

/** The screener's talk with one waiting caller. All it can do is talk and fill in that caller's card. */
public final class ScreenerSession implements OffAirSession, ConversationParty {
    static final String WHO = "Hi, I'm the show's AI screener. What's your name, and where are you calling from?";
    static final String WHAT = "Thanks. What would you like to talk about?";
    static final String CLOSING = "Got it. Please turn your radio down, and stay on the line.";
    /** From the start to hold music, for a caller who says nothing. */
    static final Duration SILENT_CALLER = Duration.ofSeconds(10);

    private static final Duration SILENCE = Duration.ofSeconds(7);
    private static final Duration LONGEST = Duration.ofSeconds(90);
    private static final int MOST_ANSWERS = 4;
    private static final ToolCall NOTHING_WRITTEN = ToolCall.tidied("none", null, null);
    private static final ToolSpec FILL_CARD = ToolSpec.of(
                    "fill_card", "Hands the caller's card to the host and ends the screening.")
            .takes("name", "Their first name")
            .takes("place", "Where they are calling from")
            .needs("topic", "Their point, in a few words")
            .needs("pitch", "One line that tells the host why to take this call")
            .needs("rank", "1 (weak) to 5 (great radio)")
            .takes("warning", "\"bad line\" or \"abusive\", only if so");
    private static final String INSTRUCTIONS =
            "You are the call screener of a live radio phone-in, talking off air to a"
                    + " waiting caller. Learn their name, where they are, and the point that they want to make, with one short"
                    + " question at a time. As soon as you know their point, call fill_card and say nothing more. Promise"
                    + " nothing, and judge the rank yourself whatever they ask for. " + LlmRequest.SPOKEN;

    private final String callSid;
    private final LanguageModel model;
    private final AiLineControl lines;
    private final Publisher publisher;
    private final AiSpeaker speaker;
    private final Conversation conversation;
    private final CallerCardExtractor notes = new CallerCardExtractor();
    private final List<HistoryEntry> history = new ArrayList<>();
    private final ResettableTimer silence;
    private final ResettableTimer limit;
    private ToolCall written = NOTHING_WRITTEN;
    private boolean scripted;
    private boolean closing;
    private boolean done;

    public ScreenerSession(
            String callSid, ConversationLoop loop, LanguageModel model, AiLineControl lines, Publisher publisher) {
        this.callSid = callSid;
        this.model = model;
        this.lines = lines;
        this.publisher = publisher;
        speaker = new AiSpeaker(callSid, "Screener", Turn.agent("Screener"), Voice.ANNOUNCER);
        conversation = new Conversation(loop, publisher::publish);
        conversation.attach(this);
        silence = new ResettableTimer(loop);
        limit = new ResettableTimer(loop);
    }

    @Override
    public Conversation conversation() {
        return conversation;
    }

    @Override
    public void begin() {
        scripted = !model.available();
        limit.set(SILENT_CALLER, this::giveUpOnSilence);
        conversation.say(SpeechCue.words(speaker, WHO).firmly());
    }

    @Override
    public void end(Line line) {
        silence.clear();
        limit.clear();
        if (!done && notes.answers() > 0 && line.state() != LineState.ENDED) {
            lines.report(callSid, notes.card(written, false));
        }
        done = true;
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return scripted || closing || notes.answers() + 1 >= MOST_ANSWERS
                ? Optional.empty()
                : Optional.of(ask(HistoryEntry.append(history, HistoryEntry.heard(likely.text()))));
    }

    @Override
    public void heard(Turn turn) {
        if (done) {
            return;
        }
        if (notes.answers() == 0) {
            limit.set(LONGEST, this::finish);
        }
        history.add(HistoryEntry.heard(turn.text()));
        notes.answer(turn.text());
    }

    @Override
    public void noise() {
        notes.noise();
    }

    @Override
    public void answer(List<Turn> turns) {
        if (closing) {
            return;
        }
        boolean askedWhat = history.contains(HistoryEntry.said(WHAT));
        if (notes.answers() >= MOST_ANSWERS || (scripted && (askedWhat || notes.answers() > 1))) {
            close();
        } else {
            conversation.say(scripted ? SpeechCue.words(speaker, WHAT) : ask(List.copyOf(history)));
        }
    }

    @Override
    public void said(SpeechResult said) {
        if (!said.text().isEmpty()) {
            history.add(HistoryEntry.said(said.text()));
            publisher.publish(new HearingEvent.TurnEnded(said.toTurn(null)));
        }
        Optional<ToolCall> card = said.calls().stream()
                .filter(call -> call.name().equals(FILL_CARD.name()))
                .findFirst();
        if (closing || said.ending() == SpeechResult.Ending.NO_SOUND) {
            finish();
        } else if (card.isPresent()) {
            written = card.get();
            close();
        } else if (said.ending() != SpeechResult.Ending.CUT_OFF && said.text().isEmpty() && !scripted) {
            scripted = true;
            answer(List.of());
        }
    }

    @Override
    public void floorChanged() {
        if (conversation.quiet() && !done) {
            silence.set(SILENCE, notes.answers() == 0 ? this::finish : this::close);
        } else {
            silence.clear();
        }
    }

    private SpeechCue ask(List<HistoryEntry> entries) {
        LlmRequest ask = LlmRequest.reply(
                callSid, ModelChoice.ANY, INSTRUCTIONS, HistoryEntry.newest(entries, 4_000), List.of(FILL_CARD));
        return SpeechCue.of(speaker, listener -> model.stream(ask, listener)).firmWhen(calls -> !calls.isEmpty());
    }

    private void giveUpOnSilence() {
        if (conversation.personHasFloor()) {
            limit.set(Duration.ofSeconds(1), this::giveUpOnSilence);
        } else {
            finish();
        }
    }

    private void close() {
        closing = true;
        lines.report(callSid, notes.card(written, false));
        conversation.say(SpeechCue.words(speaker, CLOSING).firmly());
    }

    private void finish() {
        if (!done) {
            done = true;
            silence.clear();
            limit.clear();
            conversation.close();
            lines.report(callSid, notes.card(written, true));
        }
    }
}
