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
import java.util.concurrent.CompletableFuture;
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
import org.openlines.gateway.call.Announcements;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.Leg;
import org.openlines.gateway.call.QueueClient;
import org.openlines.gateway.call.Switchboard;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Twilio;
import org.openlines.gateway.playout.Prompts;
import org.openlines.gateway.stream.Sockets;
import org.openlines.gateway.textonly.GatherSession;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a carrier what to do next on a call. Whatever is down, the caller hears words and never an error. Blocks. */
@Singleton
public class Attendant {
    /**
     * A call as one webhook names it.
     *
     * @param resumes how often it has come back for a new stream
     * @param retries how often in a row it has been asked to wait
     */
    record Visit(Carrier carrier, String callSid, int resumes, int retries) {
        Instructions instructions() {
            return new Instructions(carrier);
        }
    }

    static final int MAX_RESUMES = 100;

    private static final Logger LOG = LoggerFactory.getLogger(Attendant.class);
    private static final int HASTY_RESUMES = 5;
    private static final int MAX_ARRIVAL_RETRIES = 8;
    private static final int MAX_RESUME_RETRIES = 30;
    private static final int RETRY_SECONDS = 2;
    private static final long ARRIVAL_VOICE_WAIT_MS = 100;
    private static final long RESUME_VOICE_WAIT_MS = 1_000;
    private static final long GATHER_WAIT_MS = 6_000;

    private final QueueClient queue;
    private final Switchboard switchboard;
    private final Announcements announcements;
    private final Prompts prompts;
    private final StateView state;
    private final Sockets sockets;

    Attendant(
            QueueClient queue,
            Switchboard switchboard,
            Announcements announcements,
            Prompts prompts,
            StateView state,
            Sockets sockets) {
        this.queue = queue;
        this.switchboard = switchboard;
        this.announcements = announcements;
        this.prompts = prompts;
        this.state = state;
        this.sockets = sockets;
    }

    String arrive(Visit visit, String from, String to, Instant receivedAt) {
        switchboard.ringing();
        String carrier = visit.carrier().name();
        var arrival = new Calls.Arrival(
                visit.callSid(), carrier, from, to, carrier.equals(Twilio.SIMULATOR), null, null, receivedAt);
        return admit(visit, () -> queue.arrive(arrival))
                .orElseGet(() -> holdOn(visit, "voice?", MAX_ARRIVAL_RETRIES, "Thanks for calling. "));
    }

    String resume(Visit visit) {
        if (visit.resumes() > MAX_RESUMES) {
            LOG.warn("Call {} keeps losing its stream: check that WebSockets reach the gateway", visit.callSid());
            return apologise(visit);
        }
        return admit(visit, () -> queue.resume(visit.callSid())).orElseGet(() -> {
            boolean over = state.line(visit.callSid())
                    .filter(line -> line.state() == LineState.ENDED && !Line.STREAM_LOST.equals(line.endReason()))
                    .isPresent();
            String route = "resume?n=" + visit.resumes() + "&";
            return over ? visit.instructions().hangUp() : holdOn(visit, route, MAX_RESUME_RETRIES, "");
        });
    }

    /** One round of a call by Gather and Say. A gateway that does not hold the call takes it over. */
    String gather(Visit visit, String words, String digits) {
        if (switchboard.session(visit.callSid()).orElse(null) instanceof GatherSession session) {
            return converse(visit, session, words, digits);
        }
        return admit(visit, () -> queue.resume(visit.callSid()), words, digits)
                .orElseGet(() -> holdOn(visit, "gather?", MAX_RESUME_RETRIES, ""));
    }

    private Optional<String> admit(Visit visit, Supplier<CompletableFuture<Calls.Admission>> request) {
        return admit(visit, request, "", "");
    }

    /** Empty when the call cannot be served for now. */
    private Optional<String> admit(
            Visit visit, Supplier<CompletableFuture<Calls.Admission>> request, String words, String digits) {
        if (sockets.draining()) {
            return Optional.empty();
        }
        try {
            return Optional.of(instruct(visit, Peers.await(request.get()), words, digits));
        } catch (Unavailable | Problem e) {
            LOG.warn("The queue did not take call {}: {}", visit.callSid(), e.getMessage());
            return Optional.empty();
        }
    }

    private String instruct(Visit visit, Calls.Admission admission, String words, String digits) {
        String token = admission.streamToken();
        Line line = admission.line();
        if (token == null) {
            return visit.instructions()
                    .say(Objects.requireNonNullElse(admission.refusal(), ""))
                    .hangUp();
        }
        Map<String, String> parameters = new HashMap<>(Map.of(Carrier.CALL, visit.callSid(), Carrier.TOKEN, token));
        String then = "resume?n=" + (visit.resumes() + 1);
        Instructions instructions = visit.instructions();
        if (visit.resumes() > HASTY_RESUMES) {
            instructions.pause(1);
        }
        if (line != null && Leg.isTextOnly(line)) {
            if (visit.carrier().relays() && !wantsGather(line)) {
                return instructions.relay(parameters, then);
            }
            GatherSession session = switchboard.seat(
                    Peers.await(queue.connect(visit.callSid(), token)),
                    Set.of(),
                    seat -> new GatherSession(seat, InstantSource.system(), CallThread.nowMs()));
            return converse(visit, session, words, digits);
        }
        List<Announce> owed = announcements.owed(visit.callSid(), admission.greeting());
        List<String> sentences =
                owed.stream().flatMap(one -> one.sentences().stream()).toList();
        if (!canVoice(visit, sentences)) {
            instructions.say(String.join(" ", sentences));
            parameters.put(
                    Carrier.SAID, owed.stream().map(Announce::announcementId).collect(Collectors.joining(",")));
        }
        return instructions.stream(parameters, then);
    }

    /** Asking also fetches the sound, so it is there when the stream is. A new call gives a slow voice its chance. */
    private boolean canVoice(Visit visit, List<String> sentences) {
        boolean first = visit.resumes() == 0;
        try {
            prompts.of(sentences, visit.carrier().rate())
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

    private String converse(Visit visit, GatherSession session, String words, String digits) {
        GatherSession.Reply reply = Peers.await(session.next(words, digits)
                .completeOnTimeout(new GatherSession.Reply("", "", false), GATHER_WAIT_MS, TimeUnit.MILLISECONDS));
        if (reply.closed()) {
            return resume(visit);
        }
        Instructions instructions = visit.instructions().press(reply.keys()).say(reply.words());
        return reply.words().isEmpty() ? instructions.listen("gather") : instructions.redirect("gather");
    }

    private boolean wantsGather(Line line) {
        return Optional.ofNullable(line.assignment())
                .flatMap(job -> state.get(AgentState.AgentListed.keyOf(job.agentId()), AgentState.AgentListed.class))
                .filter(agent -> agent.speech() == AgentState.Speech.GATHER)
                .isPresent();
    }

    /** A gateway that is stopping says nothing, since the next request reaches another. */
    private String holdOn(Visit visit, String route, int maxRetries, String opening) {
        if (visit.retries() >= maxRetries) {
            return apologise(visit);
        }
        Instructions instructions = visit.instructions();
        if (visit.retries() % 4 == (sockets.draining() ? 2 : 0)) {
            instructions.say((visit.retries() == 0 ? opening : "") + "Please stay on the line while we connect you.");
        }
        return instructions
                .pause(sockets.draining() ? 1 : RETRY_SECONDS)
                .redirect(route + "retry=" + (visit.retries() + 1));
    }

    private static String apologise(Visit visit) {
        return visit.instructions()
                .say("We are sorry, we cannot take your call just now. Please try again in a few minutes.")
                .hangUp();
    }
}
