package org.openlines.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/**
 * A CSV file as spreadsheets and people save it: UTF-8, UTF-16 or a code page; commas, semicolons, tabs or bars; any
 * line ends; a title above the header; columns in any order; empty rows. What cannot be read is a {@link Problem}.
 *
 * @param note what the user should know of how the file was read
 */
public record Spreadsheet(List<Row> rows, @Nullable String note) {
    public static final int MAX_ROWS = 20_000;

    private static final Pattern NOT_PLAIN = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final int HEADER_WITHIN = 30;
    private static final String SEPARATORS = ",;\t|";

    /** Empty lines count as rows. A space before a quoted cell, or text after it, is no error. */
    private static final CSVFormat LENIENT = CSVFormat.RFC4180
            .builder()
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();

    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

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
        UploadedText decoded = UploadedText.of(file, encoding);
        return new Spreadsheet(rows(decoded.text(), columns), decoded.note());
    }

    /**
     * One line of CSV. A cell that a spreadsheet would take for a formula is marked as text, and one that holds what any
     * spreadsheet takes for a separator is quoted.
     */
    public static String line(List<String> cells) {
        List<String> written = new ArrayList<>();
        for (String cell : cells) {
            String text = cell.matches("(?s)(\\s*[=+@-]|[\t\r]).*") ? "'" + cell : cell;
            written.add(text.matches("(?s).*[\",;\t\r\n].*") ? QUOTED.format(text) : text);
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
        try (CSVParser records =
                CSVParser.parse(text, LENIENT.builder().setDelimiter(separator).get())) {
            for (CSVRecord record : records) {
                String[] cells = record.values();
                int filled = 0;
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = unmarked(cells[i]);
                    filled = cells[i].isEmpty() ? filled : i + 1;
                }
                lines.add(List.of(Arrays.copyOf(cells, filled)));
            }
            return 0;
        } catch (IOException | UncheckedIOException openQuote) {
            return lines.size() + 1;
        }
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
}
