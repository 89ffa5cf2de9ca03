package org.openlines.gateway.webhook;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallLeg;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Twilio;
import org.openlines.gateway.playout.PromptAudioCache;
import org.openlines.gateway.textonly.GatherSession;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Futures;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a carrier what to do next on a call. Whatever is down, the caller hears words and never an error. Blocks. */
@Singleton
public class TwimlResponder {
    /**
     * A call as one webhook names it.
     *
     * @param resumes how often it has come back for a new stream
     * @param retries how often in a row it has been asked to wait
     */
    record CallRequest(Carrier carrier, String callSid, int resumes, int retries) {
        TwimlBuilder instructions() {
            return new TwimlBuilder(carrier);
        }
    }

    static final int MAX_RESUMES = 100;

    private static final Logger LOG = LoggerFactory.getLogger(TwimlResponder.class);
    private static final int HASTY_RESUMES = 5;
    private static final int MAX_ARRIVAL_RETRIES = 8;
    private static final int MAX_RESUME_RETRIES = 30;
    private static final int RETRY_SECONDS = 2;
    private static final long ARRIVAL_VOICE_WAIT_MS = 100;
    private static final long RESUME_VOICE_WAIT_MS = 1_000;
    private static final long GATHER_WAIT_MS = 6_000;

    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;
    private final PendingAnnouncements announcements;
    private final PromptAudioCache prompts;
    private final StateView state;
    private final SocketCapacity sockets;

    TwimlResponder(
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard,
            PendingAnnouncements announcements,
            PromptAudioCache prompts,
            StateView state,
            SocketCapacity sockets) {
        this.queue = queue;
        this.switchboard = switchboard;
        this.announcements = announcements;
        this.prompts = prompts;
        this.state = state;
        this.sockets = sockets;
    }

    String arrive(CallRequest call, String from, String to, Instant receivedAt) {
        switchboard.ringing();
        String carrier = call.carrier().name();
        var arrival = new Calls.Arrival(
                call.callSid(), carrier, from, to, carrier.equals(Twilio.SIMULATOR), null, null, receivedAt);
        return admit(call, () -> queue.arrive(arrival))
                .orElseGet(() -> holdOn(call, "voice?", MAX_ARRIVAL_RETRIES, "Thanks for calling. "));
    }

    String resume(CallRequest call) {
        if (call.resumes() > MAX_RESUMES) {
            LOG.warn("Call {} keeps losing its stream: check that WebSockets reach the gateway", call.callSid());
            return apologise(call);
        }
        return admit(call, () -> queue.resume(call.callSid())).orElseGet(() -> {
            boolean over = state.line(call.callSid())
                    .filter(line -> line.state() == LineState.ENDED && !Line.STREAM_LOST.equals(line.endReason()))
                    .isPresent();
            String route = "resume?n=" + call.resumes() + "&";
            return over ? call.instructions().hangUp() : holdOn(call, route, MAX_RESUME_RETRIES, "");
        });
    }

    /** One round of a call by Gather and Say. A gateway that does not hold the call takes it over. */
    String gather(CallRequest call, String words, String digits) {
        if (switchboard.session(call.callSid()).orElse(null) instanceof GatherSession session) {
            return converse(call, session, words, digits);
        }
        return admit(call, () -> queue.resume(call.callSid()), words, digits)
                .orElseGet(() -> holdOn(call, "gather?", MAX_RESUME_RETRIES, ""));
    }

    private Optional<String> admit(CallRequest call, Supplier<CompletionStage<Calls.Admission>> request) {
        return admit(call, request, "", "");
    }

    /** Empty when the call cannot be served for now. */
    private Optional<String> admit(
            CallRequest call, Supplier<CompletionStage<Calls.Admission>> request, String words, String digits) {
        if (sockets.draining()) {
            return Optional.empty();
        }
        try {
            return Optional.of(instruct(call, Futures.await(request.get()), words, digits));
        } catch (Unavailable | Problem e) {
            LOG.warn("The queue did not take call {}: {}", call.callSid(), e.getMessage());
            return Optional.empty();
        }
    }

    private String instruct(CallRequest call, Calls.Admission admission, String words, String digits) {
        String token = admission.streamToken();
        Line line = admission.line();
        if (token == null) {
            return call.instructions()
                    .say(Objects.requireNonNullElse(admission.refusal(), ""))
                    .hangUp();
        }
        Map<String, String> parameters = new HashMap<>(Map.of(Carrier.CALL, call.callSid(), Carrier.TOKEN, token));
        String then = "resume?n=" + (call.resumes() + 1);
        TwimlBuilder instructions = call.instructions();
        if (call.resumes() > HASTY_RESUMES) {
            instructions.pause(1);
        }
        if (line != null && CallLeg.isTextOnly(line)) {
            if (call.carrier().relays() && !wantsGather(line)) {
                return instructions.relay(parameters, then);
            }
            GatherSession session = switchboard.register(
                    Futures.await(queue.connect(call.callSid(), new Calls.Connect(token))),
                    Set.of(),
                    handle -> new GatherSession(handle, InstantSource.system(), CallThread.nowMs()));
            return converse(call, session, words, digits);
        }
        List<Announce> owed = announcements.owed(call.callSid(), admission.greeting());
        List<String> sentences =
                owed.stream().flatMap(one -> one.sentences().stream()).toList();
        if (!canVoice(call, sentences)) {
            instructions.say(String.join(" ", sentences));
            parameters.put(
                    Carrier.SAID, owed.stream().map(Announce::announcementId).collect(Collectors.joining(",")));
        }
        return instructions.stream(parameters, then);
    }

    /** Whether tts-service can speak these, which also prefetches them. For a new call, a slow answer counts as yes. */
    private boolean canVoice(CallRequest call, List<String> sentences) {
        boolean first = call.resumes() == 0;
        try {
            prompts.of(sentences, call.carrier().rate())
                    .get(first ? ARRIVAL_VOICE_WAIT_MS : RESUME_VOICE_WAIT_MS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return first;
        } catch (ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private String converse(CallRequest call, GatherSession session, String words, String digits) {
        GatherSession.Reply reply = Futures.await(session.next(words, digits)
                .completeOnTimeout(new GatherSession.Reply("", "", false), GATHER_WAIT_MS, TimeUnit.MILLISECONDS));
        if (reply.closed()) {
            return resume(call);
        }
        TwimlBuilder instructions = call.instructions().press(reply.keys()).say(reply.words());
        return reply.words().isEmpty() ? instructions.listen("gather") : instructions.redirect("gather");
    }

    private boolean wantsGather(Line line) {
        return Optional.ofNullable(line.assignment())
                .flatMap(job -> state.get(AgentState.AgentListed.keyOf(job.agentId()), AgentState.AgentListed.class))
                .filter(agent -> agent.speech() == AgentState.Speech.GATHER)
                .isPresent();
    }

    /**
     * Asks the carrier to pause and retry. A draining gateway says nothing at first, since another will take the retry.
     */
    private String holdOn(CallRequest call, String route, int maxRetries, String opening) {
        if (call.retries() >= maxRetries) {
            return apologise(call);
        }
        TwimlBuilder instructions = call.instructions();
        if (call.retries() % 4 == (sockets.draining() ? 2 : 0)) {
            instructions.say((call.retries() == 0 ? opening : "") + "Please stay on the line while we connect you.");
        }
        return instructions
                .pause(sockets.draining() ? 1 : RETRY_SECONDS)
                .redirect(route + "retry=" + (call.retries() + 1));
    }

    private static String apologise(CallRequest call) {
        return call.instructions()
                .say("We are sorry, we cannot take your call just now. Please try again in a few minutes.")
                .hangUp();
    }
}
