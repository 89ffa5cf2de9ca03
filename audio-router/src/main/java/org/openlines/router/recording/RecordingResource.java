package org.openlines.router.recording;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.openlines.contracts.RouterState;

@Path("/api/recording")
public class RecordingResource {
    private final Recorder recorder;

    RecordingResource(Recorder recorder) {
        this.recorder = recorder;
    }

    @GET
    public RouterState.Recording state() {
        return recorder.show();
    }

    @POST
    @Path("pause")
    public RouterState.Recording pause() {
        return recorder.pause(true);
    }

    @POST
    @Path("resume")
    public RouterState.Recording resume() {
        return recorder.pause(false);
    }
}
