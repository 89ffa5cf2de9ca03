package org.openlines.router.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.VoicemailClip;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and stops music, effects and voicemail, and tells the console what is playing. */
public final class MediaPlayback {
    private static final Logger LOG = LoggerFactory.getLogger(MediaPlayback.class);

    private final MediaPlayers mediaPlayers;
    private final MixPlanner planner;
    private final MixerEngine engine;
    private final Publisher publisher;
    private RouterState.@Nullable Playing shown;

    public MediaPlayback(MediaPlayers mediaPlayers, MixPlanner planner, MixerEngine engine, Publisher publisher) {
        this.mediaPlayers = mediaPlayers;
        this.planner = planner;
        this.engine = engine;
        this.publisher = publisher;
    }

    RouterState.Playing play(MediaKind mediaKind, DecodedSound sound, boolean loop) throws IOException {
        if (mediaKind == MediaKind.MUSIC) {
            mediaPlayers.playMusic(sound, loop);
        } else {
            mediaPlayers.playEffect(sound);
        }
        engine.wake();
        return show();
    }

    RouterState.Playing stop(MediaKind mediaKind) {
        mediaPlayers.stop(mediaKind);
        return mediaKind == MediaKind.EFFECTS ? playClip(null) : show();
    }

    RouterState.Playing playClip(@Nullable VoicemailClip clip) {
        planner.play(clip);
        return show();
    }

    /** Plays the ring effect whenever a persona is about to follow up a call. */
    public void ringForFollowUps(StateView state, MediaLibrary library, InstantSource clock) {
        state.listen((before, after) -> {
            boolean ringing = before instanceof AgentState.FollowUp earlier && earlier.name() != null;
            if (!ringing
                    && after instanceof AgentState.FollowUp next
                    && next.name() != null
                    && next.dueAt().isAfter(clock.instant())) {
                try {
                    play(MediaKind.EFFECTS, library.get(MediaKind.EFFECTS, BuiltInSound.RING), false);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
    }

    /** Restarts the music that was looping when the router crashed, to avoid dead air. */
    public void resumeMusic(StateView state, MediaLibrary library) {
        for (RouterState.Playing last : state.all(RouterState.Playing.class)) {
            if (last.music() != null && last.music().loop()) {
                try {

                    play(
                            MediaKind.MUSIC,
                            library.get(MediaKind.MUSIC, last.music().name()),
                            true);
                } catch (IOException | Problem e) {
                    LOG.warn("The music that was playing cannot go on", e);
                }
            }
        }
    }

    /** At a clean shutdown, so that the next start does not resume the music. */
    public void stopMusic() {
        stop(MediaKind.MUSIC);
    }

    /** A few times a second: reads ahead from disk, and publishes what is playing. */
    public void refresh() {
        mediaPlayers.feed();
        show();
    }

    private synchronized RouterState.Playing show() {
        RouterState.Playing now =
                mediaPlayers.state(planner.clip().map(VoicemailClip::item).orElse(null));
        if (!now.equals(shown)) {
            shown = now;
            publisher.publish(now);
        }
        return now;
    }
}
