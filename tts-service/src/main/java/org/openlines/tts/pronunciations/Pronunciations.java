package org.openlines.tts.pronunciations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.tts.storage.JsonFile;
import org.openlines.tts.wording.Lexicon;

/** The studio's own list of how words are said. A change is made whole or not at all. */
public final class Pronunciations {
    public record Entry(String word, String spoken) {
        static final int MAX_WORD = 100;
        static final int MAX_SPOKEN = 200;

        static Entry checked(@Nullable String word, @Nullable String spoken) {
            Fields fields = new Fields();
            Entry entry = new Entry(fields.text("word", word, MAX_WORD), fields.text("spoken", spoken, MAX_SPOKEN));
            if (entry.word.contains("=") || entry.word.lines().count() > 1) {
                fields.reject("word", "cannot hold = or a line break");
            }
            if (entry.spoken.lines().count() > 1) {
                fields.reject("spoken", "cannot hold a line break");
            }
            fields.check();
            return entry;
        }
    }

    public record Listing(List<Entry> pronunciations) {}

    static final int MAX_ENTRIES = 2_000;

    private final JsonFile<Listing> file;

    public Pronunciations(Path file) {
        this.file = new JsonFile<>(file, Listing.class, new Listing(List.of()));
    }

    /** Lines of {@code word=spoken}; blank ones and those that start with {@code # } are passed over. */
    static List<Entry> parse(String text) {
        List<Entry> entries = new ArrayList<>();
        Fields fields = new Fields();
        int number = 0;
        for (String line : text.replace("\uFEFF", "").lines().map(String::strip).toList()) {
            number++;
            if (line.isEmpty() || line.startsWith("# ")) {
                continue;
            }
            String[] sides = line.split("=", 2);
            try {
                if (sides.length < 2) {
                    throw Problem.badRequest("write word=spoken.");
                }
                entries.add(Entry.checked(sides[0], sides[1]));
            } catch (Problem e) {
                fields.reject("line " + number, "cannot be used: " + e.details().detail().replaceFirst("\\.$", ""));
            }
        }
        fields.check();
        return entries;
    }

    Listing list() {
        return file.get();
    }

    public Map<String, String> byWord() {
        Map<String, String> spoken = new HashMap<>();
        list().pronunciations().forEach(entry -> spoken.put(entry.word(), entry.spoken()));
        return spoken;
    }

    /** A word that is there already, in any case, gets the new form. */
    synchronized void add(List<Entry> entries) {
        List<Entry> all = new ArrayList<>(list().pronunciations());
        all.addAll(entries);
        replace(all);
    }

    synchronized void replace(List<Entry> entries) {
        Map<String, Entry> sorted = new TreeMap<>();
        entries.forEach(entry -> sorted.put(Lexicon.key(entry.word()), entry));
        if (sorted.size() > MAX_ENTRIES) {
            throw Problem.badRequest("That would make " + sorted.size() + " pronunciations, and the most is " + MAX_ENTRIES + ".");
        }
        file.set(new Listing(List.copyOf(sorted.values())));
    }

    synchronized void remove(String word) {
        List<Entry> rest = new ArrayList<>(list().pronunciations());
        if (!rest.removeIf(entry -> Lexicon.key(entry.word()).equals(Lexicon.key(word)))) {
            throw Problem.notFound("There is no pronunciation for that word.");
        }
        replace(rest);
    }
}
