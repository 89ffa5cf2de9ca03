package org.openlines.transcription.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.transcription.recognition.PhraseAudio;

class ResumingAudioFeedTest {
    private record Batch(Instant sentAt, List<AudioFrame> frames) {}

    private final List<Batch> topic = new ArrayList<>();

    @Test
    void aRestartTranscribesWhatWasMissedAndNothingTwice() {
        HearingScenario first = HearingScenario.onAirWithPersona();
        first.input = first.input.andThen((sentAt, frames) -> topic.add(new Batch(sentAt, frames)));
        first.says("Before.", 1_000).pauses(1_000);
        Instant cutShort = first.now;
        first.says("During", 500);
        Instant neededFrom = first.group.neededFrom();
        first.input = (sentAt, frames) -> topic.add(new Batch(sentAt, frames));
        first.says("", 500).pauses(2_500);
        Instant meanwhile = first.now;
        first.says("", 1_000).pauses(2_500);

        HearingScenario second = HearingScenario.onAirWithPersona();
        second.now = first.now.plusSeconds(20);
        second.words = "Words.";
        ResumingAudioFeed catchUp = new ResumingAudioFeed(
                second.group,
                (since, handler) ->
                        first.all(HearingEvent.TurnEnded.class).forEach(ended -> handler.accept(Envelope.of(ended))),
                () -> false,
                () -> {});
        catchUp.gained();
        topic.stream()
                .filter(batch -> !batch.sentAt().isBefore(neededFrom))
                .forEach(batch -> catchUp.accept(batch.sentAt(), batch.frames()));
        second.sendsNothing(500);

        assertThat(first.turns()).containsExactly("Before.");
        assertThat(neededFrom).isBefore(cutShort.minusMillis(1_500));
        assertThat(second.floor()).as("nothing stale stops an AI").containsExactly("TurnEnded", "TurnEnded");
        List<HearingEvent.TurnEnded> turns = second.all(HearingEvent.TurnEnded.class);
        assertThat(turns.get(0).turn().start()).isBetween(cutShort.minusMillis(40), cutShort.plusMillis(40));
        assertThat(turns.get(1).turn().start()).isBetween(meanwhile.minusMillis(40), meanwhile.plusMillis(40));
        assertThat(second.jobs).allMatch(job -> job.speech().urgency() == PhraseAudio.Urgency.LATE);
    }

    @Test
    void legsThatMoveToAnotherReplicaAreLeftToIt() {
        HearingScenario scenario = HearingScenario.offAir().says("Hello there.", 1_000);

        new ResumingAudioFeed(scenario.group, (since, handler) -> {}, () -> false, () -> {})
                .lost(HearingScenario.LEG::equals);

        assertThat(scenario.sendsNothing(3_000).turns()).isEmpty();
    }
}
