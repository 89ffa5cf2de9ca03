package org.openlines.transcription.turns;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;

/** A turn whose speech or words are still coming. */
final class OpenTurn {
    final String id = TurnDetector.TURN_ID_PREFIX + UUID.randomUUID();
    final List<OpenPhrase> phrases = new ArrayList<>();
    final VoiceCadence cadence = new VoiceCadence();
    final Instant start;

    /**
     * When its first audio was put on Kafka, from where a restart must read again. This also decides its show, since
     * {@link #start} is on the mixer's timeline, which can be behind the clock that shows are started by.
     */
    final Instant sentAt;

    final boolean overAi;
    Instant end;

    /** Whether listeners were told that it is likely over, or that an earlier turn is. */
    boolean seemsOver;

    OpenTurn(Instant start, Instant sentAt, boolean overAi) {
        this.start = start;
        this.sentAt = sentAt;
        this.overAi = overAi;
        end = start;
    }

    OpenPhrase phrase() {
        return phrases.get(phrases.size() - 1);
    }

    boolean allHeard() {
        return phrases.stream().allMatch(phrase -> phrase.unheardMs() == 0);
    }

    String text() {
        return phrases.stream()
                .map(OpenPhrase::text)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }

    boolean saysNothing() {
        String text = text();
        return text.isEmpty() || (overAi && EndOfTurnWords.isMurmur(text));
    }

    /** On air it has its phrases, so that a dump or a bleep takes out no more than the phrases that it touches. */
    Turn as(SpeakerContext speaker) {
        List<Turn.Phrase> timed = speaker.aired()
                ? phrases.stream()
                        .filter(phrase -> !phrase.text().isEmpty())
                        .map(phrase -> phrase.within(start, end))
                        .toList()
                : List.of();
        Turn.Source source = Legs.isVoicemail(speaker.leg()) ? Turn.Source.VOICEMAIL : Turn.Source.SPOKEN;
        return new Turn(
                id,
                Legs.callOf(speaker.leg()),
                speaker.role(),
                text(),
                start,
                end,
                speaker.showAt(sentAt),
                source,
                null,
                timed);
    }
}
