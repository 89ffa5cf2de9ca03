package org.openlines.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class SpreadsheetTest {
    private static final List<Spreadsheet.Column> COLUMNS =
            List.of(Spreadsheet.Column.required("phone", "tel"), Spreadsheet.Column.optional("name"));
    private static final Map<String, String> ZOE = Map.of("phone", "+12125550123", "name", "Zoë, \"Z\"");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "phone,name\n+12125550123,\"Zoë, \"\"Z\"\"\"",
                "\uFEFFName;Tel.;\r\n\r\n\"Zoë, \"\"Z\"\"\";'+12125550123;\r\n;;\r\n",
                "sep=\t\rCallers, March\r\r PHONE \tname\r=\"+12125550123\"\t \"Zoë, \"\"Z\"\"\" \r"
            })
    void layoutsGiveTheSameRow(String text) {
        assertThat(read(text).rows()).extracting(Spreadsheet.Row::cells).containsExactly(ZOE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void encodingsGiveTheSameRowAndAGuessIsOwnedUpTo(String encoding) {
        String text = Spreadsheet.line(List.of("phone", "name"))
                + Spreadsheet.line(List.of(ZOE.get("phone"), ZOE.get("name")));
        Spreadsheet sheet = Spreadsheet.read(text.getBytes(Charset.forName(encoding)), null, COLUMNS);
        assertThat(sheet.rows()).extracting(Spreadsheet.Row::cells).containsExactly(ZOE);
        assertThat(sheet.note() != null).isEqualTo(encoding.equals("windows-1252"));
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThat(read("phone,name\n\n1,Doe, Jo").rows().get(0))
                .matches(row -> row.number() == 3 && row.fault() != null);
        assertThatThrownBy(() -> read("phone,name\n1,\"Jo\n2,Al")).hasMessageContaining("row 2");
        assertThatThrownBy(() -> read("1,Jo\n2,Al")).hasMessageContaining("header");
        assertThatThrownBy(() -> read("PK\3\4\0\0")).hasMessageContaining("Save the sheet as CSV");
        assertThat(read("1\n".repeat(Limit.most("CSV file"))).rows()).hasSize(Limit.most("CSV file"));
        assertThatThrownBy(() -> read("1\n".repeat(Limit.most("CSV file") + 1))).hasMessageContaining("more than");
    }

    @Test
    void anotherScriptNeedsItsEncodingAndAStrayByteIsFound() {
        byte[] cyrillic = "phone,name\n1,Ольга".getBytes(Charset.forName("windows-1251"));
        assertThatThrownBy(() -> Spreadsheet.read(cyrillic, null, COLUMNS)).hasMessageContaining("name its encoding");
        assertThat(Spreadsheet.read(cyrillic, "windows-1251", COLUMNS)
                        .rows()
                        .get(0)
                        .get("name"))
                .isEqualTo("Ольга");

        byte[] damaged = "phone,name\n1,Zoë\n2,Al".getBytes(StandardCharsets.UTF_8);
        damaged[damaged.length - 1] = (byte) 0xFF;
        assertThatThrownBy(() -> Spreadsheet.read(damaged, null, COLUMNS)).hasMessageContaining("Line 3");
    }

    @Test
    void aFormulaIsWrittenAsText() {
        assertThat(Spreadsheet.line(List.of("=1+1", " @x", "plain"))).isEqualTo("'=1+1,' @x,plain\r\n");
    }

    @Property(seed = "1", tries = 1_000)
    void brokenInputIsReadOrRefused(@ForAll Random random) {
        String sample = "Callers\r\nphone;name\r\n\"1\";\"Zoë \"\"Z\"\"\"\n=\"2\";c";
        byte[] file = Broken.bytes(
                random, sample.getBytes(random.nextInt(4) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));

        Parsing.readsOrRefuses(file, Problem.class, bytes -> Spreadsheet.read(bytes, null, COLUMNS))
                .ifPresent(sheet -> assertThat(sheet.rows())
                        .isNotEmpty()
                        .allMatch(row -> !row.cells().toString().contains("\0")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "a,", "a\n", "\u0301\u0316", "\"", " "})
    void theLargestFileOfOneThingTakesNoLongerThanAnyOther(String thing) {
        String file = thing.repeat((1 << 20) / thing.getBytes(StandardCharsets.UTF_8).length);

        assertThat(Parsing.readsOrRefuses(
                                file.getBytes(StandardCharsets.UTF_8),
                                Problem.class,
                                bytes -> Spreadsheet.read(bytes, null, COLUMNS))
                        .map(Spreadsheet::rows)
                        .orElse(List.of()))
                .hasSizeLessThan(2);
    }

    private static Spreadsheet read(String text) {
        return Spreadsheet.read(text.getBytes(StandardCharsets.UTF_8), null, COLUMNS);
    }
}
