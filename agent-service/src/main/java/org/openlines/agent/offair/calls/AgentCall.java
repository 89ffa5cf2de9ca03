package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallOutcome;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.common.loop.ResettableTimer;
import org.openlines.agent.common.conversation.Conversation;
import org.openlines.agent.common.conversation.SpeechCue;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.ConversationParty;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.AiSpeaker;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.ModelChoice;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.Turn;

/** One call with an agent: its history, its limits and its end. What is said is up to its {@link AgentCallPhase}. */
public final class AgentCall implements OffAirSession, ConversationParty {
    static final String GOODBYE = "Goodbye.";
    static final String LOST_YOU = "Sorry, I lost you for a moment. Could you say that again?";

    private static final int MOST_INSTRUCTIONS = 10;

    /** Each key lengthens the history and stores all of it again, and a browser can send twenty a second. */
    private static final int MOST_KEYS = 300;

    private static final Pattern OPT_OUT =
            Pattern.compile("(?i)\\b(stop (calling|phoning|ringing)|(do not|don['’]t|never)"
                    + " (call|phone|ring) (me|us|here|this number|again)(?! (back )?(before|after|until|at|on|tomorrow))"
                    + "|take (me|us|my number) off|remove (me|my number))\\b");

    final Office office;
    final PhoneAgent agent;
    final AiSpeaker speaker;
    private final LanguageModel brain;
    private final FreeTalkPhase talk;
    private final Conversation conversation;
    private final AgentCallRecord start;
    private final Optional<OutboundAgentCall> job;
    private final List<HistoryEntry> history;
    private final List<String> instructions;
    private final ResettableTimer idle;
    private final ResettableTimer limit;
    private Line line;
    private AgentCallPhase phase;
    private @Nullable AgentCallOutcome outcome;
    private int keys;
    private boolean tookMessage;
    private boolean spokenOverTools;
    private boolean hadVoice;
    private boolean ended;

    /** @param start a fresh record, or that of a call which a restart cut into */
    AgentCall(Office office, PhoneAgent agent, LanguageModel brain, Line line, AgentCallRecord start) {
        this.office = office;
        this.agent = agent;
        this.brain = brain;
        this.line = line;
        this.start = start;
        job = office.outbound().of(line);
        history = new ArrayList<>(start.history());
        instructions = new ArrayList<>(start.instructions());
        speaker = agent.speakerOn(line.callSid());
        conversation = new Conversation(office.loop(), office.publisher()::publish, this);
        idle = new ResettableTimer(office.loop());
        limit = new ResettableTimer(office.loop());
        talk = new FreeTalkPhase(this, brain);
        phase = start.talking() ? talk : firstPhase();
    }

    @Override
    public Conversation conversation() {
        return conversation;
    }

    @Override
    public void begin() {
        Instant deadline = start.startedAt().plusSeconds(agent.maxCallSeconds());
        limit.set(
                Duration.between(office.loop().instant(), deadline),
                () -> hangUp(AgentCallOutcome.TIME_LIMIT, "We are out of time. Goodbye."));
        save();
        if (line.path().feed() == Line.Feed.HOLD_MUSIC) {
            office.lines().send(sid(), LineRequests.Destination.MUSIC_OFF);
        }
        if (AnsweringMachineHandler.answered(line)) {
            update(line);
        } else if (start.talking() && !history.isEmpty()) {
            resume();
        } else {
            open();
        }
    }

    @Override
    public void update(Line changed) {
        line = changed;
        if (AnsweringMachineHandler.answered(line) && !over()) {
            conversation.silence(sid());
            Optional<String> message =
                    job.map(OutboundAgentCall::voicemailMessage).or(() -> Optional.ofNullable(agent.voicemailMessage()));
            if (message.isEmpty() || AnsweringMachineHandler.isFax(line)) {
                hangUp(AgentCallOutcome.MACHINE, "");
            } else if (AnsweringMachineHandler.isRecording(line)) {
                hangUp(AgentCallOutcome.LEFT_MESSAGE, introduction() + " " + message.get());
            }
        }
    }

    @Override
    public void key(String digit) {
        if (!over() && ++keys <= MOST_KEYS) {
            phase.key(digit);
            floorChanged();
        }
    }

    @Override
    public void end(Line last) {
        ended = true;
        idle.clear();
        limit.clear();
        office.transfers().abandon(sid());
        office.questions().callEnded(sid());
        AgentCallOutcome how = outcome != null ? outcome : AgentCallOutcome.CALLER_HUNG_UP;
        boolean plain = how == AgentCallOutcome.CALLER_HUNG_UP || how == AgentCallOutcome.COMPLETED;
        AgentCallOutcome result = last.path().feed() == Line.Feed.PEER
                ? AgentCallOutcome.TRANSFERRED
                : plain && last.state() == LineState.VOICEMAIL
                        ? AgentCallOutcome.VOICEMAIL
                        : plain && tookMessage ? AgentCallOutcome.MESSAGE_TAKEN : how;
        Instant at = office.loop().instant();
        office.archive().save(record().closed(at, result, null));
        office.loop().after(AiredCallSummariser.SETTLE, () -> AgentCalls.close(office, record(), at, result));
    }

    /** The owner's word in mid-call, acted on at once if nobody is talking. */
    public void steer(String instruction) {
        instruct("An instruction from the owner, to follow now: " + instruction);
        if (phase.equals(talk) && !over() && !conversation.personHasFloor()) {
            talk.begin();
        }
    }

    public void cancel() {
        hangUp(AgentCallOutcome.CANCELLED, "I have to go now. Goodbye.");
    }

    @Override
    public Optional<SpeechCue> guess(Turn likely) {
        return listening() && !optsOut(likely.text()) && !ConversationText.containAny(likely.text(), agent.endPhrases())
                ? phase.guess(likely)
                : Optional.empty();
    }

    @Override
    public void heard(Turn turn) {
        add(HistoryEntry.heard(turn.text()));
        talk.callerSpoke();
        if (optsOut(turn.text())) {
            office.lines().doNotCall(sid());
            hangUp(AgentCallOutcome.OPTED_OUT, "Understood. We will not call this number again. Goodbye.");
        } else if (listening() && ConversationText.containAny(turn.text(), agent.endPhrases())) {
            hangUp(AgentCallOutcome.COMPLETED, GOODBYE);
        }
    }

    @Override
    public void answer(List<Turn> turns) {
        if (listening()) {
            phase.answer(turns.stream().map(Turn::text).collect(Collectors.joining(" ")));
        }
    }

    @Override
    public void said(SpeechResult said) {
        int place = history.size() - (spokenOverTools ? 1 : 0);
        spokenOverTools = false;
        if (!said.text().isEmpty()) {
            history.add(place, HistoryEntry.said(said.text()));
            save();
            office.publisher().publish(new HearingEvent.TurnEnded(said.toTurn(null)));
        }
        // While the carrier reconnects the stream, nothing could have been heard.
        if (said.ending() == SpeechResult.Ending.NO_SOUND && line.connected()) {
            unheard();
        } else if (!said.text().isEmpty()) {
            hadVoice = true;
        }
    }

    @Override
    public void floorChanged() {
        if (listening() && conversation.quiet() && !phase.working()) {
            idle.set(Duration.ofSeconds(agent.idleSeconds()), () -> {
                if (listening() && !phase.working()) {
                    phase.silence();
                }
            });
        } else {
            idle.clear();
        }
    }

    String sid() {
        return line.callSid();
    }

    Line line() {
        return line;
    }

    Optional<OutboundAgentCall> job() {
        return job;
    }

    ModelChoice choice() {
        return new ModelChoice(agent.provider(), agent.model());
    }

    List<HistoryEntry> history() {
        return List.copyOf(history);
    }

    List<String> instructions() {
        return instructions;
    }

    /** It has ended, or is saying its last words. */
    boolean over() {
        return ended || outcome != null;
    }

    void say(String words) {
        if (!over()) {
            conversation.say(SpeechCue.words(speaker, words));
        }
    }

    /** A filler that has not begun is dropped. One that has is recorded before the results, which must come last. */
    void used(List<HistoryEntry.Used> tools) {
        if (!over() && conversation.activityOf(sid()) == PersonaLeg.Activity.THINKING) {
            conversation.silence(sid());
        }
        spokenOverTools = !over() && conversation.activityOf(sid()) != PersonaLeg.Activity.LISTENING;
        add(HistoryEntry.used(tools));
    }

    void add(HistoryEntry entry) {
        history.add(entry);
        save();
    }

    void tookMessage() {
        tookMessage = true;
    }

    /** Opens the talk itself. */
    void talk() {
        phase = talk;
        Optional<String> opening = job.map(OutboundAgentCall::opening).or(() -> Optional.ofNullable(agent.firstMessage()));
        if (brain.available()) {
            opening.ifPresentOrElse(this::say, talk::begin);
        } else {
            giveUp(job.map(OutboundAgentCall::opening).orElse(""));
        }
    }

    void talkAbout(String note) {
        phase = talk;
        instruct(note);
        if (!over()) {
            talk.begin();
        }
    }

    /** Completes with whether the two were joined. */
    CompletableFuture<Boolean> transfer(PhoneAgent.Contact contact, String briefing) {
        return office.transfers().begin(agent, sid(), contact, briefing);
    }

    /** With no words or no voice, a caller gets voicemail and never silence. */
    void giveUp(String apology) {
        if (line.direction() == Line.Direction.INBOUND) {
            leave(AgentCallOutcome.VOICEMAIL, apology, LineRequests.Destination.VOICEMAIL);
        } else if (!over()) {
            job.ifPresent(failed -> office.outbound().fail(failed.id(), "The agent had no model or no voice."));
            hangUp(AgentCallOutcome.CANCELLED, apology + " " + GOODBYE);
        }
    }

    void hangUp(AgentCallOutcome how, String lastWords) {
        leave(how, lastWords, LineRequests.Destination.HANG_UP);
    }

    void leave(AgentCallOutcome how, String lastWords, LineRequests.Destination to) {
        leave(how, lastWords, new LineRequests.Move(to, null, null));
    }

    /** The call is moved once the last words have been heard whole. */
    void leave(AgentCallOutcome how, String lastWords, LineRequests.Move move) {
        if (over()) {
            return;
        }
        outcome = how;
        conversation.silence(sid());
        conversation.say(SpeechCue.words(speaker, lastWords).firmly().andThen(said -> {
            if (!ended) {
                var unused = office.lines().move(sid(), move).whenComplete((moved, refusal) -> {
                    if (refusal != null && !ended && move.to() != LineRequests.Destination.HANG_UP) {
                        refused(move.to());
                    }
                });
            }
        }));
    }

    private void refused(LineRequests.Destination to) {
        outcome = null;
        if (to == LineRequests.Destination.SHOW_QUEUE) {
            leave(AgentCallOutcome.VOICEMAIL, "Sorry, the queue is not open just now.", LineRequests.Destination.VOICEMAIL);
        } else {
            hangUp(AgentCallOutcome.COMPLETED, "Sorry, I can't help just now. Please call again later.");
        }
    }

    private AgentCallPhase firstPhase() {
        Optional<String> code = job.map(OutboundAgentCall::code);
        if (code.isPresent()) {
            return new CodeCheckPhase(this, code.get());
        }
        boolean hasTask = job.filter(call -> !call.task().isEmpty()).isPresent();
        return agent.menu().isEmpty() || hasTask ? talk : new MenuPhase(this);
    }

    private void open() {
        if (line.direction() == Line.Direction.OUTBOUND && job.isPresent()) {
            String notice = line.path().kept() ? " This call is recorded." : "";
            conversation.say(SpeechCue.words(speaker, introduction() + notice).firmly());
        }
        if (phase.equals(talk)) {
            talk();
        } else {
            phase.begin();
        }
    }

    /** One reply may have gone with a gateway or a speech service that was killed. Two in a row mean that it has no voice. */
    private void unheard() {
        boolean again = hadVoice && phase.equals(talk) && listening();
        hadVoice = false;
        if (again) {
            say(LOST_YOU);
        } else {
            giveUp("");
        }
    }

    private void resume() {
        if (history.get(history.size() - 1).kind() == HistoryEntry.Kind.SAID) {
            say(LOST_YOU);
        } else {
            talk.begin();
        }
    }

    private String introduction() {
        return "Hello, this is %s, an AI assistant calling for %s.".formatted(agent.name(), agent.principal());
    }

    private boolean listening() {
        return !over() && !AnsweringMachineHandler.answered(line);
    }

    private boolean optsOut(String words) {
        return line.direction() == Line.Direction.OUTBOUND
                && OPT_OUT.matcher(words).find();
    }

    private void instruct(String instruction) {
        instructions.add(instruction);
        if (instructions.size() > MOST_INSTRUCTIONS) {
            instructions.remove(0);
        }
        conversation.reconsider();
        save();
    }

    private void save() {
        if (!ended) {
            office.archive().save(record());
        }
    }

    /** Without words where the call may not be kept. */
    private AgentCallRecord record() {
        return new AgentCallRecord(
                start.id(),
                agent.id(),
                agent.name(),
                line.direction(),
                line.card().name(),
                start.startedAt(),
                null,
                null,
                null,
                line.path().kept() ? history() : List.of(),
                List.copyOf(instructions),
                phase.equals(talk));
    }
}
