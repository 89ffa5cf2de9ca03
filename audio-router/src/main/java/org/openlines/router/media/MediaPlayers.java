package org.openlines.router.media;

import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MediaInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What music and effects are playing. */
public final class MediaPlayers implements MediaInput {
    static final int MAX_EFFECTS = 8;

    private static final Logger LOG = LoggerFactory.getLogger(MediaPlayers.class);
    private static final int CROSSFADE_FRAMES = 3 * Frames.PER_SECOND;
    private static final int MAX_FADING = 3;

    private final InstantSource clock;

    // Copy-on-write, so that the mixer's thread needs no lock.
    @SuppressWarnings("AvoidObjectArrays")
    private record Players(SoundPlayer[] music, SoundPlayer[] effects) {}

    private volatile Players players = new Players(new SoundPlayer[0], new SoundPlayer[0]);

    public MediaPlayers(InstantSource clock) {
        this.clock = clock;
    }

    public synchronized void playMusic(DecodedSound sound, boolean loop) throws IOException {
        SoundPlayer[] old = players.music();
        boolean crossfade = Arrays.stream(old).anyMatch(player -> !player.isOver());
        SoundPlayer next = new SoundPlayer(sound, loop, crossfade ? CROSSFADE_FRAMES : 1, clock.instant());
        for (int i = 0; i < old.length; i++) {
            old[i].fadeOut(i < old.length - MAX_FADING ? 1 : CROSSFADE_FRAMES);
        }
        players = new Players(with(old, next), players.effects());
    }

    public synchronized void playEffect(DecodedSound sound) throws IOException {
        SoundPlayer next = new SoundPlayer(sound, false, 0, clock.instant());
        List<SoundPlayer> playing = sounding(players.effects()).toList();
        if (playing.size() >= MAX_EFFECTS) {
            playing.get(0).fadeOut(1);
        }
        players = new Players(players.music(), with(players.effects(), next));
    }

    public synchronized void stop(MediaKind mediaKind) {
        boolean music = mediaKind == MediaKind.MUSIC;
        sounding(music ? players.music() : players.effects())
                .forEach(player -> player.fadeOut(music ? CROSSFADE_FRAMES : 1));
    }

    public RouterState.Playing state(RouterState.Playing.@Nullable Item voicemail) {
        Players now = players;
        return new RouterState.Playing(
                sounding(now.music()).map(SoundPlayer::item).findFirst().orElse(null),
                sounding(now.effects()).map(player -> player.item().name()).toList(),
                voicemail);
    }

    public boolean isPlaying() {
        Players now = players;
        return now.music().length + now.effects().length > 0;
    }

    /** A few times a second: reads ahead from disk, and closes the players that have ended. */
    public synchronized void feed() {
        if (isPlaying()) {
            players = new Players(feed(players.music()), feed(players.effects()));
        }
    }

    @Override
    public void read(float[] musicLeft, float[] musicRight, float[] effects) {
        Arrays.fill(musicLeft, 0);
        Arrays.fill(musicRight, 0);
        Arrays.fill(effects, 0);
        Players now = players;
        for (SoundPlayer player : now.music()) {
            player.addTo(musicLeft, musicRight, 1);
        }
        for (SoundPlayer player : now.effects()) {
            player.addTo(effects, effects, 0.5f);
        }
    }

    private static SoundPlayer[] feed(SoundPlayer[] all) {
        List<SoundPlayer> going = new ArrayList<>();
        for (SoundPlayer player : all) {
            try {
                if (player.isOver()) {
                    player.close();
                } else {
                    going.add(player);
                    player.readAhead();
                }
            } catch (IOException e) {
                LOG.warn("A sound cannot be read, and stops", e);
                player.fadeOut(1);
            }
        }
        return going.toArray(SoundPlayer[]::new);
    }

    private static Stream<SoundPlayer> sounding(SoundPlayer[] all) {
        return Arrays.stream(all).filter(player -> !player.isEnding());
    }

    private static SoundPlayer[] with(SoundPlayer[] all, SoundPlayer next) {
        return Stream.concat(Arrays.stream(all), Stream.of(next)).toArray(SoundPlayer[]::new);
    }
}
