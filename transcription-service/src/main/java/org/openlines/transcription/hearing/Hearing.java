package org.openlines.transcription.hearing;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Publisher;
import org.openlines.service.messaging.Broker;
import org.openlines.transcription.detection.SpeechDetectors;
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
    private final Publisher publisher;
    private final AudioBus audio;
    private final Broker broker;
    private final Recognizers recognizers;
    private final Parties parties;
    private final InstantSource clock;

    Hearing(
            LocalWhisper whisper,
            Publisher publisher,
            AudioBus audio,
            Broker broker,
            Recognizers recognizers,
            Parties parties,
            UnstoredTurns unstored,
            InstantSource clock) {
        this.unstored = unstored;
        this.whisper = whisper;
        this.publisher = publisher;
        this.audio = audio;
        this.broker = broker;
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

    void start(@Observes StartupEvent start, SpeechDetectors detectors) {
        Room onAir = open(Topic.AUDIO_AIRED, "transcription-on-air", detectors);
        open(Topic.AUDIO_HEARD, "transcription-off-air", detectors);
        if (audio.isSpread(Topic.AUDIO_AIRED)) {
            // The persona whose echo a caller sends may be another replica's share.
            audio.subscribe(Topic.AUDIO_AIRED, STALE_ECHO, onAir::notePlayed);
        }
    }

    private Room open(Topic topic, String group, SpeechDetectors detectors) {
        boolean aired = topic == Topic.AUDIO_AIRED;
        var equipment =
                new Room.Equipment(detectors.newSupplier(), recognizers::forLeg, leg -> parties.speaker(leg, aired));
        Pacer pacer = new Pacer();
        Room room = new Room(aired, equipment, this::publish, clock, pacer::wake);
        pacer.start(group, room);
        // Calls off air never hold the show's audio back.
        CatchUp feed = new CatchUp(room, broker::recall, () -> !aired && whisper.crowded(), () -> pacer.check(room));
        audio.follow(topic, group, feed);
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
        publisher.publish(message);
    }
}
