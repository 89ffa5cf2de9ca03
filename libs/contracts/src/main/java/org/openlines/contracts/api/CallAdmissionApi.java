package org.openlines.contracts.api;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Calls;

/** What telephony-gateway asks of call-queue-service. */
@Path("/internal")
public interface CallAdmissionApi {
    @POST
    @Path("calls")
    CompletionStage<Calls.Admission> arrive(Calls.Arrival arrival);

    @POST
    @Path("calls/{sid}/resume")
    CompletionStage<Calls.Admission> resume(@PathParam("sid") String callSid);

    @POST
    @Path("calls/{sid}/connect")
    CompletionStage<Calls.Connected> connect(@PathParam("sid") String callSid, Calls.Connect connect);

    @POST
    @Path("streams")
    CompletionStage<Void> heartbeat(Calls.Heartbeat heartbeat);
}
