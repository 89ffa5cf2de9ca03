package org.openlines.bench.reply;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.providers.SpeechStandIn;
import org.openlines.simulator.sound.Sound;

/** The model and the hosted speech, which are the same for every side, and the times at which they were asked. */
final class StandIns implements AutoCloseable {
    static final Duration FIRST_TOKEN = Duration.ofMillis(200);
    static final Duration SPEECH_DELAY = Duration.ofMillis(100);

    /** About 65 tokens a second. */
    private static final Duration PER_WORD = Duration.ofMillis(20);

    private static final Duration PER_CHARACTER = Duration.ofMillis(60);

    private final SpeechStandIn speech = new SpeechStandIn(0, SPEECH_DELAY);
    private final Wording wording = new Wording();
    private final Map<String, Line> lines = new ConcurrentHashMap<>();
    private final NavigableSet<Long> transcriptions = new ConcurrentSkipListSet<>();
    private final Map<String, Long> firstVoiced = new ConcurrentHashMap<>();

    StandIns(List<Utterance> known) {
        ClipRecogniser recogniser = new ClipRecogniser(known);
        Sound tone = Sound.tone(SpeechStandIn.VOICE_HZ, Duration.ofSeconds(30), 24_000);
        speech.hearsAs(sound -> {
            transcriptions.add(System.nanoTime());
            return recogniser.words(sound);
        });
        speech.speaksAs(text -> {
            firstVoiced.putIfAbsent(firstWord(text), System.nanoTime());
            return tone.slice(Duration.ZERO, PER_CHARACTER.multipliedBy(text.length()));
        });
    }

    static String firstWord(String text) {
        return text.strip().split("\\W", 2)[0];
    }

    URI speechUrl() {
        return speech.url();
    }

    /** Has this model answer the lines' turns. Whatever else it is asked, such as for a summary, it answers as usual. */
    void answerOn(ModelStandIn model) {
        model.answer(chat -> lineOf(chat).isPresent(), chat -> {
            String text = lineOf(chat).orElseThrow().asked(chat, wording.newPlace());
            return Reply.say(text).after(FIRST_TOKEN).paced(PER_WORD);
        });
    }

    /** @param mark words that this line's system prompt holds, and no other's */
    void connect(String mark, Line line) {
        lines.put(mark, line);
    }

    /** The last request for a transcription before this time, on any line. */
    Optional<Long> transcriptionBefore(long time) {
        return Optional.ofNullable(transcriptions.floor(time));
    }

    Optional<Long> voiceAskedFor(String place) {
        return Optional.ofNullable(firstVoiced.get(place));
    }

    @Override
    public void close() {
        speech.close();
    }

    private Optional<Line> lineOf(Chat chat) {
        String system = chat.system();
        return lines.entrySet().stream()
                .filter(entry -> system.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
