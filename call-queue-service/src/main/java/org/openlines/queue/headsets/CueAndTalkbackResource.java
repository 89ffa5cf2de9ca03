package org.openlines.queue.headsets;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** Listening to a waiting caller, and talking with them off air. */
@Path("/api")
public class CueAndTalkbackResource {
    public record HeadsetChoice(@Nullable String leg) {}

    private final LiveCallActions calls;

    CueAndTalkbackResource(LiveCallActions calls) {
        this.calls = calls;
    }

    @POST
    @Path("calls/{sid}/cue")
    @OpenTo(Role.PRODUCER)
    public Line cue(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        return monitor(who, sid, leg(who, body), false);
    }

    @POST
    @Path("calls/{sid}/talkback")
    @OpenTo(Role.PRODUCER)
    public Line talkback(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        return monitor(who, sid, leg(who, body), true);
    }

    private Line monitor(Requester who, String sid, String leg, boolean talkback) {
        HeadsetDecisions.Operator by = HeadsetDecisions.Operator.of(who);
        return calls.act(who, sid, (change, call) -> HeadsetDecisions.monitor(change, call, by, leg, talkback));
    }

    /** Talkback takes a host out of the programme, so a producer may use only their own headset. */
    private static String leg(Requester who, byte @Nullable [] body) {
        String asked = OptionalBody.of(body, HeadsetChoice.class).leg();
        if (!who.isHost()) {
            String own = Legs.producer(who.name());
            if (asked != null && !asked.equals(own)) {
                throw Problem.forbidden("A producer may use only their own headset.");
            }
            return own;
        }
        if (asked != null
                && (asked.length() > 2 * TextLimits.NAME || !(Legs.isHostOrCohost(asked) || Legs.isProducer(asked)))) {
            throw Problem.badRequest("leg must be host, cohost-<name> or producer-<name>.");
        }
        return asked == null ? Legs.HOST : asked;
    }
}
