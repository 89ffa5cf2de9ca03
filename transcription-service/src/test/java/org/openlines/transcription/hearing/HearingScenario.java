package org.openlines.transcription.hearing;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.PersonaLeg;
import org.openlines.contracts.Show;
import org.openlines.messaging.StateView;
import org.openlines.transcription.detection.PlaybackLoudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.recognition.PhraseAudio;
import org.openlines.transcription.recognition.RecognitionResult;
import org.openlines.transcription.settings.HearingSettings;

/** One caller being transcribed, in virtual time. Anything loud is speech, and is heard as the words last given. */
final class HearingScenario {
    record Job(PhraseAudio speech, Instant due, String text, CompletableFuture<RecognitionResult> words) {}

    record Sent(Instant at, Message message) {}

    static final String LEG = "CA1";
    static final double VOICE_DB = -20;
    static final double SILENT_DB = -200;

    final StateView state = new StateView();
    final List<Sent> sent = new ArrayList<>();
    final List<Job> jobs = new ArrayList<>();
    final TranscriberGroup group;
    Instant now = Instant.parse("2026-03-01T20:00:00Z");
    Duration transcriptionTime = Duration.ofMillis(100);
    HearingSettings settings = new HearingSettings("en", List.of(), HearingSettings.Pace.NORMAL);
    BiConsumer<Instant, List<AudioFrame>> input;
    String leg = LEG;
    int flags = AudioFrame.TRANSCRIBED;
    String words = "";

    private HearingScenario(boolean aired) {
        state.put(new Show("show-1", "Tonight", now));
        SpeakerDirectory directory = new SpeakerDirectory(state, () -> settings);
        var factories = new TranscriberGroup.LegFactories(
                ByLoudness::new, leg -> this::transcribe, leg -> directory.speaker(leg, aired));
        group = new TranscriberGroup(
                aired, factories, message -> sent.add(new Sent(now, message)), () -> now, () -> {});
        input = group::hear;
    }

    static HearingScenario offAir() {
        return new HearingScenario(false);
    }

    static HearingScenario onAir() {
        return new HearingScenario(true);
    }

    static HearingScenario onAirWithPersona() {
        HearingScenario scenario = onAir();
        scenario.state.put(new PersonaLeg("tony", "Tony", scenario.now, PersonaLeg.Activity.LISTENING, false));
        return scenario;
    }

    /** @param heardAs all of the phrase so far, as a model would give it */
    HearingScenario says(String heardAs, int millis) {
        words = heardAs;
        return sounds(millis, ms -> VOICE_DB, ms -> SILENT_DB);
    }

    HearingScenario pauses(int millis) {
        return sounds(millis, ms -> SILENT_DB, ms -> SILENT_DB);
    }

    /** Both levels are functions of the milliseconds since this call. */
    HearingScenario sounds(int millis, IntToDoubleFunction callerDb, IntToDoubleFunction aiDb) {
        for (int ms = 0; ms < millis; ms += AudioFrame.MILLIS) {
            List<AudioFrame> frames = new ArrayList<>(List.of(frame(leg, flags, now, callerDb.applyAsDouble(ms))));
            if (aiDb.applyAsDouble(ms) > SILENT_DB) {
                String ai = group.aired() ? Legs.persona("tony") : leg;
                frames.add(frame(ai, group.aired() ? 0 : AudioFrame.PLAYED, now, aiDb.applyAsDouble(ms)));
            }
            input.accept(now, frames);
            sendsNothing(AudioFrame.MILLIS);
        }
        return this;
    }

    HearingScenario sendsNothing(int millis) {
        for (int ms = 0; ms < millis; ms += AudioFrame.MILLIS) {
            now = now.plusMillis(AudioFrame.MILLIS);
            jobs.stream()
                    .filter(job -> !job.due().isAfter(now))
                    .forEach(job -> job.words().complete(RecognitionResult.of(job.text())));
            group.advance();
        }
        return this;
    }

    <T extends Message> List<T> all(Class<T> type) {
        return sent.stream()
                .map(Sent::message)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    List<String> turns() {
        return all(HearingEvent.TurnEnded.class).stream()
                .map(ended -> ended.turn().text())
                .toList();
    }

    /** The simple names of the messages that say who has the floor. */
    List<String> floor() {
        return all(HearingEvent.class).stream()
                .filter(event ->
                        !(event instanceof HearingEvent.PhraseHeard || event instanceof HearingEvent.HeardUntil))
                .map(event -> event.getClass().getSimpleName())
                .toList();
    }

    static AudioFrame frame(String leg, int flags, Instant time, double levelDb) {
        short[] samples = new short[320];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) ((i / 16 % 2 == 0 ? 32768 : -32768) * Math.pow(10, levelDb / 20));
        }
        return new AudioFrame(leg, 16_000, 0, AudioFrame.micros(time), flags, "", samples);
    }

    private CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
        Job job = new Job(speech, now.plus(transcriptionTime), words, new CompletableFuture<>());
        jobs.add(job);
        return job.words();
    }

    private static final class ByLoudness implements SpeechDetector {
        @Override
        public float probability(short[] window) {
            return PlaybackLoudness.of(window) > -55 ? 1 : 0;
        }

        @Override
        public void reset() {}
    }
}
