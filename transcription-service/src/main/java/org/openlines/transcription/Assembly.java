package org.openlines.transcription;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.ShowMarks;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.models.ModelStore;
import org.openlines.service.Peers;
import org.openlines.service.providers.ProviderChain;
import org.openlines.transcription.detection.Silero;
import org.openlines.transcription.detection.SpeechDetectors;
import org.openlines.transcription.hearing.Parties;
import org.openlines.transcription.recognition.LocalWhisper;
import org.openlines.transcription.recognition.Recognizers;
import org.openlines.transcription.settings.CurrentSettings;
import org.openlines.transcription.transcripts.MarkStore;
import org.openlines.transcription.transcripts.TranscriptView;
import org.openlines.transcription.transcripts.Transcripts;
import org.openlines.transcription.whisper.Whisper;

/** Makes the plain classes of this service from its settings. */
@Singleton
public class Assembly {
    private static final String BEHIND_ALERT = "transcription-behind";
    private static final Duration BEHIND = Duration.ofSeconds(5);

    @Produces
    @Singleton
    @DefaultBean
    LocalWhisper whisper(Settings settings, Alerts alerts) {
        alerts.clear(BEHIND_ALERT);
        return new LocalWhisper(Whisper.load(settings), waited -> {
            if (waited.compareTo(BEHIND) > 0) {
                alerts.raise(
                        BEHIND_ALERT,
                        Severity.WARNING,
                        "Transcription is falling behind, so AI replies are late. Close other programs, or add a"
                                + " transcription provider under Settings.");
            } else {
                alerts.clear(BEHIND_ALERT);
            }
        });
    }

    @Produces
    @Singleton
    ProviderChain chain(Settings settings, Jdbi jdbi, Alerts alerts, InstantSource clock) {
        return new ProviderChain(
                "stt", Recognizers.known(settings), new Documents(jdbi).providerChoices(), alerts, clock);
    }

    @Produces
    @Singleton
    Recognizers recognizers(ProviderChain chain, LocalWhisper whisper, Publisher publisher) {
        return new Recognizers(chain, whisper::transcribe, publisher);
    }

    @Produces
    @Singleton
    CurrentSettings currentSettings(Jdbi jdbi, Settings settings, LocalWhisper whisper, Publisher publisher) {
        CurrentSettings current = new CurrentSettings(new Documents(jdbi), settings, whisper.languages());
        publisher.publish(current.get().spoken());
        return current;
    }

    @Produces
    @Singleton
    Parties parties(StateView state, CurrentSettings settings) {
        return new Parties(state, settings);
    }

    @Produces
    @Singleton
    MarkStore marks(Jdbi jdbi, StateView state, Peers peers, InstantSource clock) {
        return new MarkStore(
                jdbi,
                state,
                showId -> peers.get(
                        Service.AUDIO_ROUTER, "/internal/shows/" + Peers.segment(showId) + "/marks", ShowMarks.class),
                clock);
    }

    @Produces
    @Singleton
    TranscriptView view(Transcripts transcripts, MarkStore marks, StateView state, InstantSource clock) {
        return new TranscriptView(transcripts, marks, state, clock);
    }

    @Produces
    @Singleton
    @DefaultBean
    SpeechDetectors detectors(Settings settings) {
        Path model = new ModelStore(settings).silero();
        return () -> new Silero(model)::newStream;
    }
}
