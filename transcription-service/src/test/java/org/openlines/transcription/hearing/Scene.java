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
import org.openlines.transcription.detection.Loudness;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.recognition.Speech;
import org.openlines.transcription.recognition.Words;
import org.openlines.transcription.settings.HearingSettings;

/** One caller in a room, in virtual time. Anything loud is speech, and is heard as the words last given. */
final class Scene {
    record Job(Speech speech, Instant due, String text, CompletableFuture<Words> words) {}

    record Sent(Instant at, Message message) {}

    static final String LEG = "CA1";
    static final double VOICE_DB = -20;
    static final double SILENT_DB = -200;

    final StateView state = new StateView();
    final List<Sent> sent = new ArrayList<>();
    final List<Job> jobs = new ArrayList<>();
    final Room room;
    Instant now = Instant.parse("2026-03-01T20:00:00Z");
    Duration transcriptionTime = Duration.ofMillis(100);
    HearingSettings settings = new HearingSettings("en", List.of(), HearingSettings.Pace.NORMAL);
    BiConsumer<Instant, List<AudioFrame>> input;
    String leg = LEG;
    int flags = AudioFrame.TRANSCRIBED;
    String words = "";

    private Scene(boolean aired) {
        state.put(new Show("show-1", "Tonight", now));
        Parties parties = new Parties(state, () -> settings);
        var equipment =
                new Room.Equipment(ByLoudness::new, leg -> this::transcribe, leg -> parties.speaker(leg, aired));
        room = new Room(aired, equipment, message -> sent.add(new Sent(now, message)), () -> now, () -> {});
        input = room::hear;
    }

    static Scene offAir() {
        return new Scene(false);
    }

    static Scene onAir() {
        return new Scene(true);
    }

    static Scene onAirWithPersona() {
        Scene scene = onAir();
        scene.state.put(new PersonaLeg("tony", "Tony", scene.now, PersonaLeg.Activity.LISTENING, false));
        return scene;
    }

    /** @param heardAs all of the phrase so far, as a model would give it */
    Scene says(String heardAs, int millis) {
        words = heardAs;
        return sounds(millis, ms -> VOICE_DB, ms -> SILENT_DB);
    }

    Scene pauses(int millis) {
        return sounds(millis, ms -> SILENT_DB, ms -> SILENT_DB);
    }

    /** Both levels are functions of the milliseconds since this call. */
    Scene sounds(int millis, IntToDoubleFunction callerDb, IntToDoubleFunction aiDb) {
        for (int ms = 0; ms < millis; ms += AudioFrame.MILLIS) {
            List<AudioFrame> frames = new ArrayList<>(List.of(frame(leg, flags, now, callerDb.applyAsDouble(ms))));
            if (aiDb.applyAsDouble(ms) > SILENT_DB) {
                String ai = room.aired() ? Legs.persona("tony") : leg;
                frames.add(frame(ai, room.aired() ? 0 : AudioFrame.PLAYED, now, aiDb.applyAsDouble(ms)));
            }
            input.accept(now, frames);
            sendsNothing(AudioFrame.MILLIS);
        }
        return this;
    }

    Scene sendsNothing(int millis) {
        for (int ms = 0; ms < millis; ms += AudioFrame.MILLIS) {
            now = now.plusMillis(AudioFrame.MILLIS);
            jobs.stream()
                    .filter(job -> !job.due().isAfter(now))
                    .forEach(job -> job.words().complete(Words.of(job.text())));
            room.advance();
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

    private CompletableFuture<Words> transcribe(Speech speech) {
        Job job = new Job(speech, now.plus(transcriptionTime), words, new CompletableFuture<>());
        jobs.add(job);
        return job.words();
    }

    private static final class ByLoudness implements SpeechDetector {
        @Override
        public float probability(short[] window) {
            return Loudness.of(window) > -55 ? 1 : 0;
        }

        @Override
        public void reset() {}
    }
}
