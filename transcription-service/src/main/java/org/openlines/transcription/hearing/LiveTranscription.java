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
import org.openlines.transcription.recognition.RecognizerFactory;

/** Connects the on-air and the off-air {@link TranscriberGroup} to Kafka. */
@Singleton
public class LiveTranscription {
    private static final Duration STALE_ECHO = Duration.ofSeconds(1);

    /** The last frames, and a persona's last turn, take this long to get here. */
    private static final Duration IN_FLIGHT = Duration.ofMillis(700);

    private final UnstoredTurns unstored;
    private volatile @Nullable ResumingAudioFeed onAirFeed;
    private final List<TranscriberGroup> groups = new CopyOnWriteArrayList<>();
    private final LocalWhisper whisper;
    private final Publisher publisher;
    private final AudioBus audio;
    private final Broker broker;
    private final RecognizerFactory recognizers;
    private final SpeakerDirectory directory;
    private final InstantSource clock;

    LiveTranscription(
            LocalWhisper whisper,
            Publisher publisher,
            AudioBus audio,
            Broker broker,
            RecognizerFactory recognizers,
            SpeakerDirectory directory,
            UnstoredTurns unstored,
            InstantSource clock) {
        this.unstored = unstored;
        this.whisper = whisper;
        this.publisher = publisher;
        this.audio = audio;
        this.broker = broker;
        this.recognizers = recognizers;
        this.directory = directory;
        this.clock = clock;
    }

    /** Drops the audio and words that are held of these legs. */
    public void forget(List<String> legs) {
        List<String> voicemail = legs.stream().map(Legs::voicemail).toList();
        groups.forEach(group -> group.drop(leg -> legs.contains(leg) || voicemail.contains(leg)));
    }

    /** Whether every turn aired before this time is in PostgreSQL, for this replica's share of the legs. */
    public boolean hasStoredAllAiredBefore(Instant time) {
        ResumingAudioFeed feed = onAirFeed;
        return feed != null
                && clock.instant().isAfter(time.plus(IN_FLIGHT))
                && feed.hasHeardAllBefore(time)
                && !unstored.anyBefore(time);
    }

    void start(@Observes StartupEvent start, SpeechDetectors detectors) {
        TranscriberGroup onAir = open(Topic.AUDIO_AIRED, "transcription-on-air", detectors);
        open(Topic.AUDIO_HEARD, "transcription-off-air", detectors);
        if (audio.isSpread(Topic.AUDIO_AIRED)) {
            // A caller's line may echo a persona whose audio is on another replica's partition.
            audio.subscribe(Topic.AUDIO_AIRED, STALE_ECHO, onAir::notePlayed);
        }
    }

    private TranscriberGroup open(Topic topic, String consumerGroup, SpeechDetectors detectors) {
        boolean aired = topic == Topic.AUDIO_AIRED;
        var factories = new TranscriberGroup.LegFactories(
                detectors.newSupplier(), recognizers::forLeg, leg -> directory.speaker(leg, aired));
        TranscriberTicker ticker = new TranscriberTicker();
        TranscriberGroup group = new TranscriberGroup(aired, factories, this::publish, clock, ticker::wake);
        ticker.start(consumerGroup, group);
        // Back-pressure applies off air only, so it never delays the show's audio.
        ResumingAudioFeed feed = new ResumingAudioFeed(
                group, broker::recall, () -> !aired && whisper.crowded(), () -> ticker.check(group));
        audio.follow(topic, consumerGroup, feed);
        if (aired) {
            onAirFeed = feed;
        }
        groups.add(group);
        return group;
    }

    private void publish(Message message) {
        if (message instanceof HearingEvent.TurnEnded ended && ended.turn().showId() != null) {
            unstored.add(ended.turn());
        }
        publisher.publish(message);
    }
}
