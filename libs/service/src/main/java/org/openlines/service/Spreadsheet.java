package org.openlines.service;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file as spreadsheets and people save it: UTF-8, UTF-16 or a code page; commas, semicolons, tabs or bars; any
 * line ends; a title above the header; columns in any order; empty rows. What cannot be read is a {@link Problem}.
 *
 * @param note what the user should know of how the file was read
 */
public record Spreadsheet(List<Row> rows, @Nullable String note) {
    public static final int MAX_ROWS = 20_000;

    private static final char UNREADABLE = '\uFFFD';
    private static final Pattern OTHER_SCRIPT = Pattern.compile("\\P{ASCII}{4}");
    private static final Pattern NOT_PLAIN = Pattern.compile("[^\\p{L}\\p{N}]");

    /** Composing a run of accents takes the square of its length. */
    private static final Pattern PILED_ACCENTS = Pattern.compile("(?<!\\p{M})\\p{M}{101}");

    private static final Pattern LINE_END = Pattern.compile("(?<!\r)\r++\n|\r");
    private static final int HEADER_WITHIN = 30;
    private static final String SEPARATORS = ",;\t|";

    /** @param headings other names that it may have in a header; case, spaces and punctuation do not matter */
    public record Column(String name, boolean required, List<String> headings) {
        public static Column required(String name, String... headings) {
            return new Column(name, true, List.of(headings));
        }

        public static Column optional(String name, String... headings) {
            return new Column(name, false, List.of(headings));
        }

        private Set<String> plainNames() {
            return Stream.concat(Stream.of(name), headings.stream())
                    .map(Spreadsheet::plain)
                    .collect(Collectors.toSet());
        }
    }

    /**
     * @param number as a spreadsheet counts it, from 1
     * @param fault why its cells cannot be trusted, in which case it is to be refused
     */
    public record Row(
            int number, Map<String, String> cells, @Nullable String fault) {
        /** Stripped, and null when blank. */
        public @Nullable String get(String column) {
            return cells.get(column);
        }
    }

    /** A row that was not taken. */
    public record Refusal(int row, String cause) {}

    /** The answer to an import. */
    public record Imported(
            int imported, List<Refusal> refused, @Nullable String note) {}

    /**
     * A file needs a header, unless it has just the required columns, in their order.
     *
     * @param encoding for a file that is neither Unicode nor Windows-1252
     */
    public static Spreadsheet read(byte @Nullable [] file, @Nullable String encoding, List<Column> columns) {
        byte[] bytes = file == null ? new byte[0] : file;
        Optional<String> exact = decode(bytes, encoding);
        String text = exact.orElseGet(() -> asWestern(bytes));
        if (text.indexOf('\0') >= 0 || PILED_ACCENTS.matcher(text).find()) {
            throw Problem.badRequest("The file is not text. Save the sheet as CSV.");
        }
        String note = exact.isPresent()
                ? null
                : "The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as CSV UTF-8,"
                        + " or name its encoding, and import it again.";
        String cleaned = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\u001A", "");
        return new Spreadsheet(rows(LINE_END.matcher(cleaned).replaceAll("\n"), columns), note);
    }

    /** One line of CSV. A cell that a spreadsheet would take for a formula is marked as text. */
    public static String line(List<String> cells) {
        List<String> written = new ArrayList<>();
        for (String cell : cells) {
            String text = cell.matches("(?s)(\\s*[=+@-]|[\t\r]).*") ? "'" + cell : cell;
            written.add(text.matches("(?s).*[\",;\t\r\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text);
        }
        return String.join(",", written) + "\r\n";
    }

    private record Table(List<List<String>> lines, int headerAt, Map<String, Integer> places, int openQuoteAt) {}

    private static List<Row> rows(String text, List<Column> columns) {
        Table table = readings(text, columns)
                .filter(reading -> reading.headerAt() >= 0)
                .max(Comparator.comparingInt(reading -> reading.places().size()))
                .orElseGet(() -> withoutHeader(readings(text, columns), columns));
        if (table.openQuoteAt() > 0) {
            throw Problem.badRequest("A quotation mark in row " + table.openQuoteAt() + " is never closed.");
        }
        List<String> header = table.headerAt() < 0 ? List.of() : table.lines().get(table.headerAt());
        List<Row> rows = new ArrayList<>();
        for (int i = table.headerAt() + 1; i < table.lines().size() && rows.size() <= MAX_ROWS; i++) {
            List<String> line = table.lines().get(i);
            if (line.isEmpty() || line.equals(header)) {
                continue;
            }
            Map<String, String> cells = new HashMap<>();
            table.places().forEach((name, place) -> {
                if (place < line.size() && !line.get(place).isEmpty()) {
                    cells.put(name, line.get(place));
                }
            });
            boolean spills = !header.isEmpty() && line.size() > header.size();
            rows.add(new Row(
                    i + 1,
                    cells,
                    spills
                            ? "It has more cells than the header. Put quotes around a cell that holds the separator."
                            : null));
        }
        if (rows.isEmpty()) {
            throw Problem.badRequest("The file has a header, and no rows below it.");
        } else if (rows.size() > MAX_ROWS) {
            throw Problem.badRequest("The file has more than " + MAX_ROWS + " rows. Split it.");
        }
        return rows;
    }

    /** One for each separator, made as it is looked at, since a reading can take thirty times the file's size. */
    private static Stream<Table> readings(String text, List<Column> columns) {
        return SEPARATORS.chars().mapToObj(separator -> table(text, (char) separator, columns));
    }

    private static Table table(String text, char separator, List<Column> columns) {
        List<List<String>> lines = new ArrayList<>();
        int openQuoteAt = split(text, separator, lines);
        for (int at = 0; at < Math.min(lines.size(), HEADER_WITHIN); at++) {
            List<String> line = lines.get(at).stream().map(Spreadsheet::plain).toList();
            Map<String, Integer> places = new HashMap<>();
            for (Column column : columns) {
                Set<String> names = column.plainNames();
                IntStream.range(0, line.size())
                        .filter(place -> names.contains(line.get(place)))
                        .findFirst()
                        .ifPresent(place -> places.put(column.name(), place));
            }
            if (columns.stream().allMatch(column -> !column.required() || places.containsKey(column.name()))) {
                return new Table(lines, at, places, openQuoteAt);
            }
        }
        return new Table(lines, -1, Map.of(), openQuoteAt);
    }

    private static Table withoutHeader(Stream<Table> readings, List<Column> columns) {
        List<String> required =
                columns.stream().filter(Column::required).map(Column::name).toList();
        Table widest = readings.max(Comparator.comparingInt(Spreadsheet::width)).orElseThrow();
        if (width(widest) == 0) {
            throw Problem.badRequest("The file is empty.");
        }
        if (width(widest) != required.size()) {
            throw Problem.badRequest("The file needs a header row that names its columns: "
                    + String.join(
                            ", ",
                            columns.stream()
                                    .map(each -> each.name() + (each.required() ? "" : " (optional)"))
                                    .toList())
                    + ".");
        }
        Map<String, Integer> places = new HashMap<>();
        required.forEach(name -> places.put(name, places.size()));
        return new Table(widest.lines(), -1, places, widest.openQuoteAt());
    }

    private static int width(Table table) {
        return table.lines().stream().mapToInt(List::size).max().orElse(0);
    }

    /** Adds each row without its trailing empty cells. Returns the row of a quote that is left open, or 0. */
    private static int split(String text, char separator, List<List<String>> lines) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        boolean begun = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : '\n';
            if (quoted && c == '"' && text.startsWith("\"", i + 1)) {
                cell.append(text.charAt(++i));
            } else if (c == '"' && (quoted || !begun)) {
                quoted = !quoted;
                begun = true;
            } else if (quoted || (c != separator && c != '\n')) {
                cell.append(c);
                begun |= c != ' ';
            } else {
                cells.add(unmarked(cell.toString()));
                cell.setLength(0);
                begun = false;
                if (c == '\n') {
                    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                        cells.remove(cells.size() - 1);
                    }
                    lines.add(List.copyOf(cells));
                    cells.clear();
                }
            }
        }
        return quoted ? lines.size() + 1 : 0;
    }

    /** Without the padding, and the marks by which a spreadsheet keeps a cell as text. */
    private static String unmarked(String cell) {
        String text = cell.replace('\u00A0', ' ').replace("\u200B", "").strip();
        if (text.length() > 2 && text.startsWith("=\"") && text.endsWith("\"")) {
            return text.substring(2, text.length() - 1);
        }
        return text.length() > 1 && text.charAt(0) == '\'' && "=+@-0123456789".indexOf(text.charAt(1)) >= 0
                ? text.substring(1)
                : text;
    }

    private static String plain(String heading) {
        return NOT_PLAIN.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static Optional<String> decode(byte[] bytes, @Nullable String encoding) {
        Charset charset = marked(bytes).orElseGet(() -> named(encoding));
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            if (encoding != null || marked(bytes).isPresent()) {
                throw Problem.badRequest("The file is not valid " + charset.name() + ". Save it as CSV UTF-8.");
            }
            return Optional.empty();
        }
    }

    /** Excel's plain CSV in the West. Damaged UTF-8 and other scripts would come out as nonsense, so they are refused. */
    private static String asWestern(byte[] bytes) {
        String western = new String(bytes, Charset.forName("windows-1252"));
        if (western.indexOf('\0') >= 0) {
            return western;
        }
        String unicode = new String(bytes, StandardCharsets.UTF_8);
        long damaged = unicode.chars().filter(c -> c == UNREADABLE).count();
        if (unicode.chars().filter(c -> c > 127).count() >= 2 * damaged) {
            long line = unicode.substring(0, unicode.indexOf(UNREADABLE) + 1)
                    .lines()
                    .count();
            throw Problem.badRequest(
                    "Line " + line + " holds a byte that is not UTF-8, as the rest is. Mend it, or name the encoding.");
        }
        if (western.indexOf(UNREADABLE) >= 0 || OTHER_SCRIPT.matcher(western).find()) {
            throw Problem.badRequest(
                    "The file is neither Unicode nor Western text. Save it as CSV UTF-8, or name its encoding, such as encoding=windows-1251.");
        }
        return western;
    }

    private static Optional<Charset> marked(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return Optional.of(StandardCharsets.UTF_8);
        } else if (start.equals("\u00FF\u00FE\0\0")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (start.matches("(?s)\u00FF\u00FE.*|[^\0]\0[^\0]\0")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (start.matches("(?s)\u00FE\u00FF.*|\0[^\0]\0[^\0]")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static Charset named(@Nullable String encoding) {
        try {
            return encoding == null ? StandardCharsets.UTF_8 : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("encoding is not one that is known. Give one such as windows-1251.");
        }
    }
}
