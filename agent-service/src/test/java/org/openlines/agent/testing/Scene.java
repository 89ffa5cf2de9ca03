package org.openlines.agent.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.PhoneAgentForm;
import org.openlines.agent.offair.calls.AgentCalls;
import org.openlines.agent.offair.calls.Office;
import org.openlines.agent.onair.followups.FollowUpScheduler;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.onair.personas.PersonaRegistry;
import org.openlines.agent.offair.questions.OwnerQuestions;
import org.openlines.agent.events.ConversationDispatcher;
import org.openlines.agent.onair.TranscriptFollower;
import org.openlines.agent.offair.screener.ScreenerSession;
import org.openlines.agent.onair.stage.AiCallerSettings;
import org.openlines.agent.onair.stage.PersonaStage;
import org.openlines.agent.common.storage.Kept;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.agent.onair.summaries.AiredShowLog;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;

/** The whole service in virtual time, with people who talk to it. */
public final class Scene {
    public static final String SHOW = "show-1";

    public final VirtualLoop loop = new VirtualLoop();
    public final FakeSpeechPlayer player = new FakeSpeechPlayer(loop, this::deliver);
    public final ScriptedModel model = new ScriptedModel(loop);
    public final FakeQueueAndStore desk = new FakeQueueAndStore(sid -> line(sid, LineState.RINGING));
    public final AiCallerSettings controls = new AiCallerSettings(kept(AiCallerSettings.Chosen.DEFAULT), player);
    public final PersonaRegistry cast = new PersonaRegistry(kept(PersonaRegistry.Roster.builtIn()), kept(PersonaRegistry.InShow.fresh("")), player);
    public final FakeAiredShowStore records = new FakeAiredShowStore(loop);
    public AiredShowLog log;
    public TranscriptFollower transcript;
    public final List<AiredCall> earlierShows = new ArrayList<>();
    public final List<OutboundAgentCall> outboundCalls = new ArrayList<>();
    public PersonaStage stage;
    public FollowUpScheduler followUps;
    public Office office;
    public PhoneAgent agent = agent("{}");
    /** What the lines made from now on are like. */
    public boolean kept = true;

    public String personId = "person-1";
    private ConversationDispatcher dispatcher;
    private AiredCallSummariser summariser;
    private int turns;

    public Scene() {
        build();
        player.state.listen((before, after) -> loop.execute(() -> dispatcher.changed(before, after)));
        player.publish(new Show(SHOW, "Test", loop.instant()));
        pass(0);
    }

    /** Everything in memory is lost, and the work is taken up as {@code Shift} does it. */
    public void restart() {
        loop.dropAllTasks();
        build();
        dispatcher.changed(null, player.state.show().orElseThrow());
        List.copyOf(records.calls.values()).forEach(summariser::ended);
        player.state.all(ShowMarks.class).forEach(transcript::marked);
        transcript.reload();
        player.state.all(PersonaLeg.class).forEach(stage::restore);
    }

    /** As the router does: state for everyone, which transcription-service has too. */
    public void mark(ShowMarks.MarkKind kind, Instant start, Instant end) {
        records.marks = records.marks.plus(List.of(new ShowMarks.Mark(kind, null, start, end)));
        player.publish(records.marks);
        pass(0);
    }

    private void build() {
        log = new AiredShowLog();
        var needs = new PersonaStage.Needs(loop, player, player.state, model, cast, log, controls);
        summariser = new AiredCallSummariser(log, model, loop, player, records);
        stage = new PersonaStage(needs, summariser, (persona, then) -> then.accept(earlierShows));
        followUps = new FollowUpScheduler(needs, stage, new Random(1));
        AgentDialler outbound = new AgentDialler(loop, desk, outboundCalls::add);
        OwnerQuestions questions = new OwnerQuestions(loop, player, desk, outbound, question -> {});
        office = new Office(loop, player, model, desk, desk, outbound, questions, new WarmTransfers(loop, desk, player));
        AgentCalls calls = new AgentCalls(office, id -> Optional.of(agent), any -> model);
        OffAirSessionRegistry switchboard = new OffAirSessionRegistry(
                loop,
                line -> line.state() == LineState.SCREENING
                        ? Optional.of(new ScreenerSession(line.callSid(), loop, model, desk, player))
                        : calls.open(line));
        transcript = new TranscriptFollower(needs, stage, summariser, followUps, records);
        dispatcher = new ConversationDispatcher(needs, stage, switchboard, summariser, followUps, transcript, calls::on);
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
        String job = desk.dialled.get(desk.dialled.size() - 1).jobId();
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
        return player.all(HearingEvent.TurnEnded.class).stream()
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
        Instant now = loop.instant();
        return new Line(
                sid,
                1,
                "twilio",
                "+12125550100",
                direction,
                false,
                state,
                true,
                now,
                now,
                1,
                Line.Hold.UNSCREENED,
                false,
                null,
                card,
                path,
                assignment,
                SHOW,
                null,
                Line.Role.CALLER,
                Line.Consent.NOT_NEEDED,
                true);
    }

    private static <T> Kept<T> kept(T value) {
        return new Kept<>(value, changed -> {});
    }
}
