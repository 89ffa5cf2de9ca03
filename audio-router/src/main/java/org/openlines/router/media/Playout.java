package org.openlines.router.media;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.Engine;
import org.openlines.router.routing.Clip;
import org.openlines.router.routing.Desk;
import org.openlines.service.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and stops music, effects and voicemail, and tells the console what is playing. */
public final class Playout {
    private static final Logger LOG = LoggerFactory.getLogger(Playout.class);

    private final Decks decks;
    private final Desk desk;
    private final Engine engine;
    private final Publisher publisher;
    private RouterState.@Nullable Playing shown;

    public Playout(Decks decks, Desk desk, Engine engine, Publisher publisher) {
        this.decks = decks;
        this.desk = desk;
        this.engine = engine;
        this.publisher = publisher;
    }

    RouterState.Playing play(Shelf shelf, Sound sound, boolean loop) throws IOException {
        if (shelf == Shelf.MUSIC) {
            decks.playMusic(sound, loop);
        } else {
            decks.playEffect(sound);
        }
        engine.wake();
        return show();
    }

    RouterState.Playing stop(Shelf shelf) {
        decks.stop(shelf);
        return shelf == Shelf.EFFECTS ? playClip(null) : show();
    }

    RouterState.Playing playClip(@Nullable Clip clip) {
        desk.play(clip);
        return show();
    }

    /** A persona who follows up a call rings in. */
    public void ringForFollowUps(StateView state, Library library, InstantSource clock) {
        state.listen((before, after) -> {
            boolean ringing = before instanceof AgentState.FollowUp earlier && earlier.name() != null;
            if (!ringing
                    && after instanceof AgentState.FollowUp next
                    && next.name() != null
                    && next.dueAt().isAfter(clock.instant())) {
                try {
                    play(Shelf.EFFECTS, library.get(Shelf.EFFECTS, BuiltIn.RING), false);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
    }

    /** A bed that was looping when the last router died starts again: its loss could be dead air. */
    public void resumeMusic(StateView state, Library library) {
        for (RouterState.Playing last : state.all(RouterState.Playing.class)) {
            if (last.music() != null && last.music().loop()) {
                try {
                    library.scan();
                    play(Shelf.MUSIC, library.get(Shelf.MUSIC, last.music().name()), true);
                } catch (IOException | Problem e) {
                    LOG.warn("The music that was playing cannot go on", e);
                }
            }
        }
    }

    /** When the studio is stopped in order, so that its next start is silent. */
    public void stopMusic() {
        stop(Shelf.MUSIC);
    }

    /** A few times a second. */
    public void refresh() {
        decks.feed();
        show();
    }

    private synchronized RouterState.Playing show() {
        RouterState.Playing now = decks.state(desk.clip().map(Clip::item).orElse(null));
        if (!now.equals(shown)) {
            shown = now;
            publisher.publish(now);
        }
        return now;
    }
}
