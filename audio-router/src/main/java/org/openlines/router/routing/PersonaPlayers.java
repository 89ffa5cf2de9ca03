package org.openlines.router.routing;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.SpeechPlayout;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.SpeechEvent.CancelSpeech;
import org.openlines.contracts.SpeechEvent.PauseSpeech;
import org.openlines.contracts.SpeechEvent.ResumeSpeech;
import org.openlines.messaging.Publisher;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.Frames;

/** Plays what personas say, and reports how much was heard. Speech may arrive a moment before its persona does. */
public final class PersonaPlayers {
    private static final Duration ABSENCE = Duration.ofSeconds(3);

    private final Publisher publisher;
    private final InstantSource clock;
    private final Map<String, Player> players = new ConcurrentHashMap<>();

    private final class Player implements SpeechPlayout.Listener {
        final SpeechPlayout playout = new SpeechPlayout(Frames.RATE);
        final ChannelStrip strip;
        Instant at = clock.instant();

        @Nullable
        Instant absentSince = at;

        Player(String leg) {
            strip = new ChannelStrip(leg, Kind.PERSONA, (frame, now) -> playout.read(frame));
        }

        synchronized void report(Instant time) {
            at = time;
            playout.report(this);
        }

        @Override
        public void began(String utteranceId) {
            publisher.publish(new SpeechEvent.SpeechBegan(strip.leg(), utteranceId, at));
        }

        @Override
        public void played(String utteranceId, long playedMs, boolean whole) {
            publisher.publish(new SpeechEvent.SpeechPlayed(
                    strip.leg(), utteranceId, playedMs, whole, at.plusMillis(AudioFrame.MILLIS)));
        }
    }

    public PersonaPlayers(Publisher publisher, InstantSource clock) {
        this.publisher = publisher;
        this.clock = clock;
    }

    public void hear(List<AudioFrame> frames) {
        for (AudioFrame frame : frames) {
            if (Legs.isPersona(frame.leg())) {
                player(frame.leg())
                        .playout
                        .append(frame.utteranceId(), frame.samples(), frame.rate(), frame.has(AudioFrame.LAST));
            }
        }
    }

    public void follow(SpeechEvent event) {
        if (!Legs.isPersona(event.leg())) {
            return;
        }
        if (event instanceof PauseSpeech) {
            player(event.leg()).playout.pause(event.utteranceId());
        } else if (event instanceof ResumeSpeech) {
            player(event.leg()).playout.resume(event.utteranceId());
        } else if (event instanceof CancelSpeech) {
            player(event.leg()).playout.cancel(event.utteranceId());
        }
    }

    /** @param time of the frame that was just mixed */
    public void report(Instant time) {
        players.values().forEach(player -> player.report(time));
    }

    synchronized ChannelStrip arrive(String leg) {
        Player player = player(leg);
        player.absentSince = null;
        return player.strip;
    }

    synchronized void leave(String leg) {
        Player player = player(leg);
        player.absentSince = clock.instant();
        player.playout.cancelAll();
    }

    /** Cancels and reports the speech of personas that are not in the mixer, since nothing else will play it. */
    synchronized void sweep() {
        Instant now = clock.instant();
        for (Player player : List.copyOf(players.values())) {
            if (player.absentSince != null && player.absentSince.plus(ABSENCE).isBefore(now)) {
                players.remove(player.strip.leg());
                player.playout.cancelAll();
                player.playout.read(new float[Frames.SAMPLES]);
                player.report(now);
            }
        }
    }

    private Player player(String leg) {
        return players.computeIfAbsent(leg, Player::new);
    }
}
