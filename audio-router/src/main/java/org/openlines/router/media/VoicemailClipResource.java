package org.openlines.router.media;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Set;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.Show;
import org.openlines.messaging.StateView;
import org.openlines.router.routing.VoicemailClip;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** Voicemail on air, for call-queue-service. */
@Path("/internal/clips")
public class VoicemailClipResource {
    private static final int MAX_BYTES = 20 << 20;
    private static final int MAX_NAME = 200;
    private static final Set<Integer> RATES = Set.of(8_000, 16_000, 24_000, 48_000);

    public record Airing(String leg, @Nullable String showId, Instant start, Instant end) {}

    private final MediaPlayback playback;
    private final StateView state;
    private final InstantSource clock;

    VoicemailClipResource(MediaPlayback playback, StateView state, InstantSource clock) {
        this.playback = playback;
        this.state = state;
        this.clock = clock;
    }

    @POST
    public Airing play(
            @RestQuery("call_sid") @Nullable String callSid, @RestQuery @Nullable String name, InputStream body)
            throws IOException {
        Fields fields = new Fields();
        String sid = fields.text("call_sid", callSid, MAX_NAME);
        String shown = Objects.requireNonNullElse(fields.optionalText("name", name, MAX_NAME), "Voicemail");
        fields.check();
        byte[] wav = body.readNBytes(MAX_BYTES + 1);
        if (wav.length > MAX_BYTES) {
            throw new Problem(413, "The clip is larger than 20 MB.");
        }
        VoicemailClip clip = decode(sid, shown, wav);
        playback.playClip(clip);
        Instant start = clip.item().startedAt();
        Instant end = start.plusMillis(Math.round(1_000 * clip.item().seconds()));
        return new Airing(VoicemailClip.legOf(sid), state.show().map(Show::id).orElse(null), start, end);
    }

    @DELETE
    public RouterState.Playing stop() {
        return playback.playClip(null);
    }

    private VoicemailClip decode(String callSid, String name, byte[] wav) throws IOException {
        String refusal = "A clip is a WAV file of 16-bit mono at 8, 16, 24 or 48 kHz.";
        try (AudioInputStream in = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav))) {
            int rate = (int) in.getFormat().getSampleRate();
            if (!RATES.contains(rate) || !in.getFormat().matches(new AudioFormat(rate, 16, 1, true, false))) {
                throw Problem.badRequest(refusal);
            }
            return new VoicemailClip(callSid, name, Pcm.fromBytes(in.readAllBytes()), rate, clock.instant());
        } catch (UnsupportedAudioFileException e) {
            throw Problem.badRequest(refusal);
        }
    }
}
