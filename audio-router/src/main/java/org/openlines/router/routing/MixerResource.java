package org.openlines.router.routing;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.RouterState;
import org.openlines.router.mixer.JitterBuffer;
import org.openlines.router.mixer.VoiceChain;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.roles.OpenTo;

@Path("/api/mixer")
public class MixerResource {
    public record Ducking(
            @Nullable Double callerDuckDb, @Nullable Double musicDuckDb) {}

    public record LegChange(
            @Nullable Double faderDb,
            @Nullable Boolean muted,
            @Nullable Boolean highPass,
            @Nullable Boolean gate,
            @Nullable Boolean autoGain) {}

    public record Buffer(String leg, int delayMs, long underruns, long shedMs) {}

    public record Buffers(List<Buffer> buffers) {}

    private final MixPlanner planner;

    MixerResource(MixPlanner planner) {
        this.planner = planner;
    }

    @GET
    @OpenTo(Role.PRODUCER)
    public RouterState.Mixer mixer() {
        return planner.state();
    }

    @POST
    public RouterState.Mixer duck(@Nullable Ducking body) {
        Ducking change = Fields.body(body);
        return planner.adjust(faders -> {
            Fields fields = new Fields();
            double callers = fields.decimal(
                    "caller_duck_db", change.callerDuckDb(), faders.callerDuckDb(), 0, Faders.MAX_DUCK_DB);
            double music =
                    fields.decimal("music_duck_db", change.musicDuckDb(), faders.musicDuckDb(), 0, Faders.MAX_DUCK_DB);
            fields.check();
            return faders.withDucking(callers, music);
        });
    }

    @POST
    @Path("legs/{leg}")
    public RouterState.Mixer adjust(String leg, @Nullable LegChange body) {
        LegChange change = Fields.body(body);
        return planner.adjust(faders -> {
            Faders.Setting old = faders.of(leg, kindOf(leg, faders));
            Fields fields = new Fields();
            double level = fields.decimal("fader_db", change.faderDb(), old.faderDb(), Faders.OFF_DB, Faders.MAX_DB);
            fields.check();
            VoiceChain.Stages stages = new VoiceChain.Stages(
                    Objects.requireNonNullElse(change.highPass(), old.stages().highPass()),
                    Objects.requireNonNullElse(change.gate(), old.stages().gate()),
                    Objects.requireNonNullElse(change.autoGain(), old.stages().autoGain()));
            return faders.with(
                    leg, new Faders.Setting(level, Objects.requireNonNullElse(change.muted(), old.muted()), stages));
        });
    }

    @POST
    @Path("legs/{leg}/mute")
    public RouterState.Mixer mute(String leg) {
        return planner.adjust(faders ->
                faders.with(leg, faders.of(leg, kindOf(leg, faders)).withMuted(true)));
    }

    @POST
    @Path("legs/{leg}/unmute")
    public RouterState.Mixer unmute(String leg) {
        return planner.adjust(faders ->
                faders.with(leg, faders.of(leg, kindOf(leg, faders)).withMuted(false)));
    }

    @GET
    @Path("buffers")
    public Buffers buffers() {
        return new Buffers(planner.buffers().entrySet().stream()
                .map(entry -> {
                    JitterBuffer buffer = entry.getValue();
                    return new Buffer(entry.getKey(), buffer.delayMillis(), buffer.underruns(), buffer.shedMillis());
                })
                .toList());
    }

    /** A microphone that talkback has left muted can be unmuted while its headset is off. */
    private RouterState.Kind kindOf(String leg, Faders faders) {
        if (faders.mutedByTalkback().contains(leg)) {
            return RouterState.Kind.HOST;
        }
        return planner.state().legs().stream()
                .filter(fader -> fader.leg().equals(leg))
                .map(RouterState.Fader::kind)
                .findFirst()
                .orElseThrow(
                        () -> Problem.notFound("That leg is not in the mixer. GET /api/mixer lists those that are."));
    }
}
