package org.openlines.agent.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.openlines.agent.events.ConversationDispatcher;
import org.openlines.agent.offair.OffAirDispatcher;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.PhoneAgentForm;
import org.openlines.agent.offair.calls.AgentCallFactory;
import org.openlines.agent.offair.calls.AgentCallOpener;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.offair.records.AgentCallSummariser;
import org.openlines.agent.offair.records.InterruptedAgentCalls;
import org.openlines.agent.offair.screener.ScreenerSession;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.agent.onair.OnAirDispatcher;
import org.openlines.agent.onair.TranscriptFollower;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.onair.followups.FollowUpWriter;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.agent.onair.stage.PersonaDirector;
import org.openlines.agent.onair.stage.PersonaPrompts;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.servicetesting.SampleLines;
import org.openlines.settings.StoredSetting;

/** The whole service in virtual time, with people who talk to it. */
public final class Scene {
    public static final String SHOW = "show-1";

    public final VirtualLoop loop = new VirtualLoop();
    public final FakeSpeechPlayer player = new FakeSpeechPlayer(loop, this::deliver);
    public final ScriptedModel model = new ScriptedModel(loop);
    public final FakeQueueAndStore fakes = new FakeQueueAndStore(sid -> line(sid, LineState.RINGING));
    public final AiCallerSettings aiSettings =
            new AiCallerSettings(StoredSetting.inMemory(AiCallerSettings.Chosen.DEFAULT), player);
    public final PersonaRegistry personas = new PersonaRegistry(
            StoredSetting.inMemory(PersonaRegistry.Roster.builtIn()),
            StoredSetting.inMemory(PersonaRegistry.InShow.fresh("")),
            player);
    public final FakeAiredShowStore records = new FakeAiredShowStore(loop);
    public AiredShowLog log;
    public TranscriptFollower transcript;
    public final List<AiredCall> earlierShows = new ArrayList<>();
    public final List<OutboundAgentCall> outboundCalls = new ArrayList<>();
    public PersonaStage stage;
    public FollowUpScheduler followUps;
    public AgentDialler dialler;
    public OwnerQuestions questions;
    public PhoneAgent agent = agent("{}");
    /** What the lines made from now on are like. */
    public boolean kept = true;

    public String personId = "person-1";
    private ConversationDispatcher dispatcher;
    private OnAirDispatcher onAir;
    private OffAirDispatcher offAir;
    private int turns;

    public Scene() {
        build();
        player.state.listen((before, after) -> loop.execute(() -> dispatcher.changed(before, after)));
        player.publish(new Show(SHOW, "Test", loop.instant()));
        pass(0);
    }

    /** Everything in memory is lost, and the work is taken up from what was stored, as a new leader does. */
    public void restart() {
        loop.dropAllTasks();
        build();
        offAir.restore(
                List.of(),
                fakes.records.values().stream()
                        .filter(call -> call.summary() == null)
                        .toList(),
                player.state);
        onAir.restore(player.state.show().orElseThrow(), List.copyOf(records.calls.values()), player.state);
        player.state.all(Line.class).forEach(line -> dispatcher.changed(null, line));
    }

    /** As the router does: state for everyone, which transcription-service has too. */
    public void mark(ShowMarks.MarkKind kind, Instant start, Instant end) {
        records.marks = records.marks.plus(List.of(new ShowMarks.Mark(kind, null, start, end)));
        player.publish(records.marks);
        pass(0);
    }

    private void build() {
        onAir = buildOnAir();
        offAir = buildOffAir();
        dispatcher = new ConversationDispatcher(onAir, offAir);
    }

    private OnAirDispatcher buildOnAir() {
        log = new AiredShowLog();
        var summariser = new AiredCallSummariser(log, model, loop, player, records);
        var director = new PersonaDirector(
                new PersonaPrompts(log, personas, aiSettings), model, log, aiSettings, player.state, loop, player);
        stage = new PersonaStage(
                director, personas, log, summariser, (persona, then) -> then.accept(earlierShows), loop, player);
        Random random = new Random(1);
        followUps = new FollowUpScheduler(
                stage, new FollowUpWriter(personas, log, model, random), log, aiSettings, loop, player, random);
        transcript = new TranscriptFollower(log, personas, stage, summariser, followUps, records, loop);
        return new OnAirDispatcher(log, personas, stage, summariser, followUps, transcript);
    }

    private OffAirDispatcher buildOffAir() {
        dialler = new AgentDialler(loop, fakes, outboundCalls::add);
        questions = new OwnerQuestions(loop, player, fakes, dialler, question -> {});
        var transfers = new WarmTransfers(loop, fakes, player);
        var interrupted = new InterruptedAgentCalls(new AgentCallSummariser(model, fakes, loop));
        var factory = new AgentCallFactory(model, fakes, fakes, dialler, questions, transfers, loop, player);
        var calls = new AgentCallOpener(id -> Optional.of(agent), any -> model, factory, interrupted, transfers, fakes);
        var sessions = new OffAirSessionRegistry(
                loop,
                line -> line.state() == LineState.SCREENING
                        ? Optional.of(new ScreenerSession(line.callSid(), loop, model, fakes, player))
                        : calls.open(line));
        return new OffAirDispatcher(sessions, dialler, transfers, interrupted);
    }

    /** @param json its fields, in single quotes */
    public static PhoneAgent agent(String json) {
        ObjectNode fields = Json.read(json.replace('\'', '"'), ObjectNode.class);
        fields.put("name", "Robin").put("system_prompt", "Be helpful.");
        return Json.MAPPER.convertValue(fields, PhoneAgentForm.class).checked("agent-1", false);
    }

    public void pass(long millis) {
        loop.pass(millis);
    }

    public void deliver(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended && ended.turn().showId() != null) {
            records.turns.putIfAbsent(ended.turn().id(), ended.turn());
        }
        dispatcher.on(message);
    }

    /** The call's sid is its caller's name too. */
    public void put(String sid, LineState state) {
        player.publish(line(sid, state));
        pass(0);
    }

    public void answerOutbound(String answeredBy) {
        String job = fakes.dialled.get(fakes.dialled.size() - 1).jobId();
        player.publish(line(
                "out",
                LineState.WITH_AGENT,
                Line.Direction.OUTBOUND,
                new Line.Assignment("agent-1", job, answeredBy, false)));
        pass(0);
    }

    public void starts(String leg) {
        deliver(new HearingEvent.SpeechStarted(leg, aired(leg), loop.instant()));
    }

    public Turn turn(String leg, String text) {
        String role = leg.equals(Legs.HOST) ? Turn.HOST : Turn.realCaller(leg);
        return new Turn(
                "turn-" + ++turns,
                leg,
                role,
                text,
                loop.instant().minusMillis(500),
                loop.instant(),
                aired(leg) ? SHOW : null);
    }

    /** A whole turn, a second long, as transcription reports it. */
    public void says(String leg, String text) {
        starts(leg);
        pass(700);
        Turn turn = turn(leg, text);
        deliver(new HearingEvent.TurnLikely(turn));
        pass(300);
        deliver(new HearingEvent.TurnEnded(turn));
    }

    /** What the AIs have played, as it went to the transcript. */
    public List<String> played() {
        return player.sent(HearingEvent.TurnEnded.class).stream()
                .filter(ended -> !ended.leg().equals(Legs.HOST))
                .map(ended -> ended.turn().text())
                .toList();
    }

    private boolean aired(String leg) {
        return player.state
                .line(leg)
                .map(line -> line.state() == LineState.ON_AIR)
                .orElse(true);
    }

    private Line line(String sid, LineState state) {
        var assignment = state == LineState.WITH_AGENT ? new Line.Assignment("agent-1", null, null, false) : null;
        return line(sid, state, Line.Direction.INBOUND, assignment);
    }

    private Line line(String sid, LineState state, Line.Direction direction, Line.Assignment assignment) {
        var card = new Line.Card(sid, true, null, "secret topic", null, null, null, List.of(), personId, 0);
        var path = new Line.Path(Line.Feed.SILENCE, Line.Bus.NONE, null, true, kept);
        return SampleLines.of(sid, state, direction, loop.instant(), card, path, assignment, SHOW);
    }
}
