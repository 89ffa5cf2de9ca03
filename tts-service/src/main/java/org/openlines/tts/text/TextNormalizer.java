package org.openlines.tts.text;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.openlines.contracts.Voice;

/** Turns written text into the words to say. Safe from any thread. */
public final class TextNormalizer {
    private final Supplier<Map<String, String>> studioPronunciations;
    private final Supplier<String> language;
    private final NumberSpeller numbers = new NumberSpeller();
    private Map<String, String> lexiconEntries = Map.of();
    private Lexicon lexicon = new Lexicon(Map.of());

    /** @param language numbers in any but {@code en} are left to the voice, which reads them in its own */
    public TextNormalizer(Supplier<Map<String, String>> studioPronunciations, Supplier<String> language) {
        this.studioPronunciations = studioPronunciations;
        this.language = language;
    }

    /** Empty when there is nothing to say. */
    public synchronized String of(String written, Voice voice) {
        Map<String, String> entries = new HashMap<>();
        studioPronunciations.get().forEach((word, spoken) -> entries.put(Lexicon.key(word), spoken));
        voice.pronunciations().forEach((word, spoken) -> entries.put(Lexicon.key(word), spoken));
        if (!entries.equals(lexiconEntries)) {
            lexiconEntries = entries;
            lexicon = new Lexicon(entries);
        }
        String text = lexicon.apply(Lexicon.plain(written));
        if (language.get().equals("en")) {
            text = numbers.spell(text);
        }
        // Engines read emoji and Markdown's marks out by name.
        text = Lexicon.plain(text.replaceAll("[[\\p{So}\\p{Sk}\\p{Cf}\\p{Cs}\\uFE0F*_#`~<>|]&&[^°]]", " "));
        return SentenceChunker.isSpeakable(text) ? text : "";
    }
}
