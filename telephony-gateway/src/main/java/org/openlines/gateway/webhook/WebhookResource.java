package org.openlines.gateway.webhook;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.G711;
import org.openlines.audio.Wav;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Line;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Carriers;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.gateway.outbound.SmsOptOutList;
import org.openlines.gateway.playout.LocalSounds;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;
import org.openlines.service.observe.RequestTimingFilter;

/** The webhooks of every carrier. The signature is checked before anything else is read. */
@Path("/api/{carrier:" + Carriers.ROUTE + "}")
public class WebhookResource {
    private static final Set<String> FINAL = Set.of("completed", "busy", "failed", "no-answer", "canceled");
    private static final Set<String> LIVE = Set.of("initiated", "ringing", "in-progress");
    private static final Pattern CALL_SID = Pattern.compile("\\p{Graph}{1,128}");
    private static final int MAX_ADDRESS_CHARS = 256;
    private static final long VERDICT_WAIT_MS = 1_000;

    private final Carriers carriers;
    private final TwimlResponder responder;
    private final Publisher publisher;
    private final StateView state;
    private final SmsOptOutList optOuts;

    /** A request-scoped proxy. */
    private final RoutingContext current;

    WebhookResource(
            Carriers carriers,
            TwimlResponder responder,
            Publisher publisher,
            StateView state,
            SmsOptOutList optOuts,
            RoutingContext current) {
        this.current = current;
        this.carriers = carriers;
        this.responder = responder;
        this.publisher = publisher;
        this.state = state;
        this.optOuts = optOuts;
    }

    @POST
    @Path("{route:voice|resume|answer|gather|status|sms|hold-music}")
    public Response take(
            @PathParam("carrier") String name,
            @PathParam("route") String route,
            @Context HttpServerRequest request,
            byte @Nullable [] body) {
        WebhookRequest webhook =
                new WebhookRequest(request.uri(), request::getHeader, body == null ? new byte[0] : body);
        Carrier carrier = carriers.named(name)
                .filter(known -> known.signed(webhook))
                .orElseThrow(() -> Problem.forbidden("The signature does not match."));
        String xml = switch (route) {
            case "hold-music" -> new TwimlBuilder(carrier).loop(carrier.url("music"));
            case "sms" -> {
                carrier.text(webhook).ifPresent(text -> optOuts.received(text.from(), text.body()));
                yield new TwimlBuilder(carrier).end();
            }
            default -> call(carrier, route, webhook);
        };
        return Response.ok(xml, "text/xml;charset=UTF-8").build();
    }

    /** What the hold TwiML plays. A carrier fetches it unsigned. */
    @GET
    @Path("music")
    public Response music() {
        return Response.ok(Wav.of(LocalSounds.music(G711.RATE), G711.RATE, 1), "audio/wav")
                .header("Cache-Control", "public, max-age=86400")
                .build();
    }

    private String call(Carrier carrier, String route, WebhookRequest webhook) {
        Map<String, String> fields = webhook.fields();
        String callSid = fields.getOrDefault("CallSid", "");
        if (!CALL_SID.matcher(callSid).matches()) {
            throw Problem.badRequest("CallSid is missing, or longer than 128 characters.");
        }
        Optional<Line> line = state.line(callSid);
        if (line.filter(known -> !known.carrier().equals(carrier.name())).isPresent()) {
            throw Problem.forbidden("That call is another carrier's.");
        }
        RequestTimingFilter.about(callSid);
        var call = new TwimlResponder.CallRequest(carrier, callSid, count(webhook, "n"), count(webhook, "retry"));
        String status = fields.getOrDefault("CallStatus", "");
        if (FINAL.contains(status)) {
            publisher.publish(new CallEvent.CallEnded(callSid, status));
            return route.equals("status")
                    ? call.instructions().end()
                    : call.instructions().hangUp();
        }
        return switch (route) {
            case "status" -> {
                if (LIVE.contains(status)) {
                    publisher.publish(new CallEvent.CallProgressed(callSid, status, fields.get("AnsweredBy")));
                }
                yield call.instructions().end();
            }
            case "answer" -> answered(call, fields.get("AnsweredBy"));
            case "gather" ->
                responder.gather(call, fields.getOrDefault("SpeechResult", ""), fields.getOrDefault("Digits", ""));
            // With an error code it is the number's fallback, asked because a request for a live call failed.
            case "voice" ->
                line.isPresent() && fields.containsKey("ErrorCode")
                        ? responder.resume(call)
                        : responder.arrive(
                                call,
                                address(fields, "From"),
                                address(fields, "To"),
                                ArrivalTimeFilter.timeOf(current));
            default -> responder.resume(call);
        };
    }

    /** An agent must know that it has a machine on the line before it is connected. */
    private String answered(TwimlResponder.CallRequest call, @Nullable String answeredBy) {
        publisher.publish(new CallEvent.CallProgressed(call.callSid(), "in-progress", answeredBy));
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(VERDICT_WAIT_MS);
        while (answeredBy != null && lacksVerdict(call.callSid()) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        return responder.resume(call);
    }

    private boolean lacksVerdict(String callSid) {
        return state.line(callSid)
                .map(line -> line.assignment() != null && line.assignment().answeredBy() == null)
                .orElse(true);
    }

    private static String address(Map<String, String> fields, String name) {
        String text = fields.getOrDefault(name, "").replaceAll("\\p{Cntrl}", "");
        return text.substring(0, Math.min(text.length(), MAX_ADDRESS_CHARS));
    }

    private static int count(WebhookRequest webhook, String name) {
        String text = webhook.query().getOrDefault(name, "");
        return text.matches("\\d{1,6}") ? Integer.parseInt(text) : 0;
    }
}
