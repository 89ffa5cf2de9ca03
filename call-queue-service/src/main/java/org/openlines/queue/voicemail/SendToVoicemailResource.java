package org.openlines.queue.voicemail;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.openlines.contracts.Line;
import org.openlines.contracts.Role;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** Sending a live caller to voicemail. */
@Path("/api")
public class SendToVoicemailResource {
    private final LiveCallActions calls;

    SendToVoicemailResource(LiveCallActions calls) {
        this.calls = calls;
    }

    @POST
    @Path("calls/{sid}/voicemail")
    @OpenTo(Role.PRODUCER)
    public Line send(@BeanParam Requester who, @RestPath String sid) {
        return calls.act(who, sid, VoicemailDecisions::send);
    }
}
