package org.openlines.router.media;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.RouterState;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.Engine;
import org.openlines.router.routing.Clip;
import org.openlines.router.routing.Desk;

/** Starts and stops music, effects and voicemail, and tells the console what is playing. */
public final class Playout {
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
