package org.openlines.queue.recordings;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/** The recording of a call with an agent. */
@Path("/api")
public class CallRecordingResource {
    private final OffAirRecordings recordings;
    private final OffAirRecorder recorder;

    CallRecordingResource(OffAirRecordings recordings, OffAirRecorder recorder) {
        this.recordings = recordings;
        this.recorder = recorder;
    }

    @GET
    @Path("calls/{sid}/recording")
    public Response recording(@RestPath String sid, @HeaderParam("Range") @Nullable String range) {
        recorder.catchUp();
        return recordings.respond(
                recordings.whole(sid).orElseThrow(() -> Problem.notFound("That call has no recording.")), range);
    }
}
