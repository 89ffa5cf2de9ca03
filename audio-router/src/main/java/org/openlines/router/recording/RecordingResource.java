package org.openlines.router.recording;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.openlines.contracts.Role;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowMarks;
import org.openlines.service.roles.OpenTo;

@Path("/")
public class RecordingResource {
    private final ShowRecorder recorder;

    RecordingResource(ShowRecorder recorder) {
        this.recorder = recorder;
    }

    @GET
    @Path("api/recording")
    @OpenTo(Role.PRODUCER)
    public RouterState.Recording state() {
        return recorder.show();
    }

    @POST
    @Path("api/recording/pause")
    public RouterState.Recording pause() {
        return recorder.pause(true);
    }

    @POST
    @Path("api/recording/resume")
    public RouterState.Recording resume() {
        return recorder.pause(false);
    }

    @GET
    @Path("internal/shows/{id}/marks")
    public ShowMarks marks(String id) {
        return recorder.marks().of(id);
    }
}
