package org.openlines.tts.pronunciations;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.openlines.csv.Spreadsheet;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.settings.SharedJsonFile;
import org.openlines.settings.StoredSetting;
import org.openlines.tts.text.Lexicon;

/** The studio's own list of how words are said. A change is made whole or not at all. */
public final class StudioPronunciations {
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

    public static final String PATH = "/api/pronunciations";

    static final int MAX_ENTRIES = 2_000;

    private static final List<Spreadsheet.Column> COLUMNS = List.of(
            Spreadsheet.Column.required("word", "name", "term", "written"),
            Spreadsheet.Column.required("spoken", "pronunciation", "say", "sounds like"));

    private final StoredSetting<Listing> file;

    public StudioPronunciations(Path file) {
        this.file = SharedJsonFile.setting(file, Listing.class, new Listing(List.of()));
    }

    /** Lines of {@code word=spoken}; blank ones and those that start with {@code # } are passed over. */
    static List<Entry> parse(String text) {
        if (text.lines().count() > Spreadsheet.MAX_ROWS) {
            throw Problem.badRequest("text has more than " + Spreadsheet.MAX_ROWS + " lines.");
        }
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
                fields.reject(
                        "line " + number,
                        "cannot be used: " + e.details().detail().replaceFirst("\\.$", ""));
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

    /** Takes the good rows, and says why for each of the others. */
    Spreadsheet.Imported importCsv(byte @Nullable [] csv, @Nullable String encoding) {
        Spreadsheet sheet = Spreadsheet.read(csv, encoding, COLUMNS);
        List<Entry> entries = new ArrayList<>();
        List<Spreadsheet.Refusal> refused = new ArrayList<>();
        for (Spreadsheet.Row row : sheet.rows()) {
            try {
                if (row.fault() != null) {
                    throw Problem.badRequest(row.fault());
                }
                entries.add(Entry.checked(row.get("word"), row.get("spoken")));
            } catch (Problem e) {
                refused.add(new Spreadsheet.Refusal(row.number(), e.details().detail()));
            }
        }
        add(entries);
        return new Spreadsheet.Imported(entries.size(), refused, sheet.note());
    }

    synchronized void replace(List<Entry> entries) {
        Map<String, Entry> sorted = new TreeMap<>();
        entries.forEach(entry -> sorted.put(Lexicon.key(entry.word()), entry));
        if (sorted.size() > MAX_ENTRIES) {
            throw Problem.badRequest(
                    "That would make " + sorted.size() + " pronunciations, and the most is " + MAX_ENTRIES + ".");
        }
        file.set(new Listing(List.copyOf(sorted.values())));
    }

    public List<Entry> find(List<String> words) {
        List<String> keys = words.stream().map(Lexicon::key).toList();
        return list().pronunciations().stream()
                .filter(entry -> keys.contains(Lexicon.key(entry.word())))
                .toList();
    }

    /** Returns how many of them there were. */
    public synchronized int removeAll(List<String> words) {
        List<Entry> found = find(words);
        if (!found.isEmpty()) {
            replace(list().pronunciations().stream()
                    .filter(entry -> !found.contains(entry))
                    .toList());
        }
        return found.size();
    }
}
