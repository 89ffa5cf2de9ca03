package org.openlines.transcription;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.api.AudioRouterApi;
import org.openlines.database.Documents;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.models.ModelStore;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.service.config.StudioConfig;
import org.openlines.settings.StoredSetting;
import org.openlines.transcription.config.TranscriptionConfig;
import org.openlines.transcription.detection.SileroVad;
import org.openlines.transcription.detection.SpeechDetectors;
import org.openlines.transcription.hearing.SpeakerDirectory;
import org.openlines.transcription.recognition.LocalWhisper;
import org.openlines.transcription.recognition.RecognizerFactory;
import org.openlines.transcription.settings.HearingSettings;
import org.openlines.transcription.settings.SupportedLanguages;
import org.openlines.transcription.transcripts.ShowMarksCache;
import org.openlines.transcription.transcripts.TranscriptView;
import org.openlines.transcription.transcripts.TurnRepository;
import org.openlines.transcription.whisper.Whisper;

/** Produces the beans that are plain classes. */
@Singleton
public class TranscriptionBeans {
    private static final String BEHIND_ALERT = "transcription-behind";
    private static final Duration BEHIND = Duration.ofSeconds(5);

    @Produces
    @Singleton
    @DefaultBean
    LocalWhisper whisper(StudioConfig studio, TranscriptionConfig config, Settings settings, Alerts alerts) {
        alerts.clear(BEHIND_ALERT);
        Whisper whisper = Whisper.load(new ModelStore(settings), studio.dataDir(), config.whisperThreads());
        return new LocalWhisper(whisper, waited -> {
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
    ProviderChain chain(TranscriptionConfig config, Settings settings, Jdbi jdbi, Alerts alerts, InstantSource clock) {
        return new ProviderChain(
                "stt",
                RecognizerFactory.known(config, settings),
                ProviderChoices.Store.of(new Documents(jdbi).store(ProviderChoices.DOCUMENT, ProviderChoices.class)),
                alerts,
                clock);
    }

    @Produces
    @Singleton
    RecognizerFactory recognizers(ProviderChain chain, LocalWhisper whisper, Publisher publisher) {
        return new RecognizerFactory(chain, whisper::transcribe, publisher);
    }

    @Produces
    @Singleton
    SupportedLanguages languages(LocalWhisper whisper) {
        return new SupportedLanguages(whisper.languages());
    }

    /** Read from memory, so that transcription goes on while PostgreSQL is down. */
    @Produces
    @Singleton
    StoredSetting<HearingSettings> hearingSettings(
            Jdbi jdbi, TranscriptionConfig config, SupportedLanguages languages, Publisher publisher) {
        HearingSettings defaults = languages.defaultSettings(config.language());
        StoredSetting<HearingSettings> current =
                StoredSetting.writeThrough(new Documents(jdbi).store("hearing", HearingSettings.class), defaults);
        publisher.publish(current.get().spoken());
        return current;
    }

    @Produces
    @Singleton
    SpeakerDirectory directory(StateView state, StoredSetting<HearingSettings> settings) {
        return new SpeakerDirectory(state, settings);
    }

    @Produces
    @Singleton
    ShowMarksCache marks(Jdbi jdbi, StateView state, AudioRouterApi router, InstantSource clock) {
        return new ShowMarksCache(jdbi, state, router::marks, clock);
    }

    @Produces
    @Singleton
    TranscriptView view(TurnRepository transcripts, ShowMarksCache marks, StateView state, InstantSource clock) {
        return new TranscriptView(transcripts, marks, state, clock);
    }

    @Produces
    @Singleton
    @DefaultBean
    SpeechDetectors detectors(Settings settings) {
        Path model = new ModelStore(settings).silero();
        return () -> new SileroVad(model)::newStream;
    }
}
