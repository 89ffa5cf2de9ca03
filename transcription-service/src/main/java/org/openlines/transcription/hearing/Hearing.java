package org.openlines.transcription.hearing;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Bus;
import org.openlines.models.ModelStore;
import org.openlines.transcription.detection.Silero;
import org.openlines.transcription.recognition.LocalWhisper;
import org.openlines.transcription.recognition.Recognizers;

/** Joins the two rooms to Kafka. */
@Singleton
public class Hearing {
    private static final Duration STALE_ECHO = Duration.ofSeconds(1);

    /** The last frames, and a persona's last turn, take this long to get here. */
    private static final Duration IN_FLIGHT = Duration.ofMillis(700);

    private final UnstoredTurns unstored;
    private volatile @Nullable CatchUp onAirFeed;
    private final List<Room> rooms = new CopyOnWriteArrayList<>();
    private final LocalWhisper whisper;
    private final Bus bus;
    private final Recognizers recognizers;
    private final Parties parties;
    private final InstantSource clock;

    Hearing(
            LocalWhisper whisper,
            Bus bus,
            Recognizers recognizers,
            Parties parties,
            UnstoredTurns unstored,
            InstantSource clock) {
        this.unstored = unstored;
        this.whisper = whisper;
        this.bus = bus;
        this.recognizers = recognizers;
        this.parties = parties;
        this.clock = clock;
    }

    /** Drops the audio and words that are held of these legs. */
    public void forget(List<String> legs) {
        List<String> voicemail = legs.stream().map(Legs::voicemail).toList();
        rooms.forEach(room -> room.drop(leg -> legs.contains(leg) || voicemail.contains(leg)));
    }

    /** For this replica's share of the legs. */
    public boolean hasStoredAllAiredBefore(Instant time) {
        CatchUp feed = onAirFeed;
        return feed != null
                && clock.instant().isAfter(time.plus(IN_FLIGHT))
                && feed.hasHeardAllBefore(time)
                && !unstored.anyBefore(time);
    }

    void start(@Observes StartupEvent start, Settings settings) {
        Path silero = new ModelStore(settings).silero();
        Room onAir = open(Topic.AUDIO_AIRED, "transcription-on-air", silero);
        open(Topic.AUDIO_HEARD, "transcription-off-air", silero);
        if (bus.isSpread(Topic.AUDIO_AIRED)) {
            // The persona whose echo a caller sends may be another replica's share.
            bus.subscribeToAudio(Topic.AUDIO_AIRED, STALE_ECHO, onAir::notePlayed);
        }
    }

    private Room open(Topic topic, String group, Path silero) {
        boolean aired = topic == Topic.AUDIO_AIRED;
        var equipment = new Room.Equipment(
                new Silero(silero)::newStream, recognizers::forLeg, leg -> parties.speaker(leg, aired));
        Pacer pacer = new Pacer();
        Room room = new Room(aired, equipment, this::publish, clock, pacer::wake);
        pacer.start(group, room);
        // Calls off air never hold the show's audio back.
        CatchUp feed = new CatchUp(room, bus::recall, () -> !aired && whisper.crowded(), () -> pacer.check(room));
        bus.followAudio(topic, group, feed);
        if (aired) {
            onAirFeed = feed;
        }
        rooms.add(room);
        return room;
    }

    private void publish(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended && ended.turn().showId() != null) {
            unstored.add(ended.turn());
        }
        bus.publish(message);
    }
}
