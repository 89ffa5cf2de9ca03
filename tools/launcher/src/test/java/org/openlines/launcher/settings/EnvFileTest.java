package org.openlines.launcher.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Failure;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class EnvFileTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void readsWhatNotepadSaves(String charset, boolean marked) {
        List<String> warnings = new ArrayList<>();
        String text = (marked ? "\uFEFF" : "") + "A=Zoë’s  \r\n\r\n# note\r\nexport B = \"two words\" \r\n";

        assertThat(EnvFile.parse(".env", text.getBytes(Charset.forName(charset)), warnings::add))
                .isEqualTo(Map.of("A", "Zoë’s", "B", "two words"));
        assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 1).allMatch(warning -> warning.contains("line 1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            A=b=c==                 | b=c==
            A=pa#ss # a note        | pa#ss
            A='x # y' # a note      | x # y
            A=“curly”               | curly
            A=$HOME`id`             | $HOME`id`
            A="C:\\new\\"           | C:\\new\\
            A="say \\"hi\\""        | say "hi"
            A= # nothing yet        | ~~
            """)
    void valuesAreTakenAsWritten(String line, String value) {
        assertThat(parse(line)).containsExactly(Map.entry("A", value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sk-secret", "KEY: sk-secret", "KEY=\"sk-secret", "KEY='sk'-secret"})
    void aBadLineIsNamedWithoutItsSecret(String line) {
        assertThatThrownBy(() -> parse("A=1\n" + line))
                .hasMessageStartingWith(".env, line 2")
                .hasMessageNotContaining("secret");
    }

    @Test
    void theSizeLimitIsExact() {
        assertThat(parse("A=" + " ".repeat(Limit.most("Settings file") - 3) + "b"))
                .containsEntry("A", "b");
        assertThatThrownBy(() -> parse("A=" + "b".repeat(Limit.most("Settings file") - 1)))
                .hasMessageContaining("64 KB");
    }

    @Test
    void whatIsNoTextFileIsRefusedByName(@TempDir Path folder) {
        assertThatThrownBy(() -> EnvFile.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> EnvFile.read(folder.resolve("none"))).hasMessageContaining("none does not exist");
        assertThatThrownBy(() -> parse("{\\rtf1 A=b}")).hasMessageContaining("not plain text");
    }

    @Property(seed = "1", tries = 2_000)
    void brokenInputIsReadOrRefused(
            @ForAll @Chars({'A', '=', '"', '\'', '\\', '#', ' ', '\n', '\r', '\0', '“', '\uFEFF'}) String text) {
        try {
            assertThat(parse(text))
                    .allSatisfy((name, value) -> assertThat(name + value).doesNotContain("\0", "\n"));
        } catch (Failure refusal) {
            assertThat(refusal).hasMessageStartingWith(".env");
        }
    }

    @Property(seed = "1", tries = 500)
    void aDamagedFileIsReadOrRefused(@ForAll Random random) {
        String sample =
                "# Zoë's\r\nexport MAX_QUEUE_SIZE = 5 # few\nREDIS_URL=\"redis://db:6379\"\nOPENLINES_PUBLIC_URL='https://a.invalid'";
        byte[] file = Broken.bytes(
                random, sample.getBytes(random.nextInt(4) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));

        Parsing.readsOrRefuses(
                        file,
                        Failure.class,
                        bytes -> SettingChecks.faults(new Settings(EnvFile.parse(".env", bytes, warning -> {}))))
                .ifPresent(faults -> assertThat(faults).allMatch(fault -> fault.matches("(?s)[A-Z_]+ .*")));
    }

    @Test
    void everyMistypedSettingIsNamed() {
        Settings settings = new Settings(parse(
                "MAX_QUEUE_SIZE=many\nOPENLINES_PUBLIC_URL=example.com\nREDIS_URL=secret@host\nMAX_CONCURRENCY=3"));

        assertThat(SettingChecks.faults(settings))
                .hasSize(3)
                .noneMatch(fault -> fault.contains("secret"))
                .map(fault -> fault.split(" ", 2)[0])
                .containsExactlyInAnyOrder("MAX_QUEUE_SIZE", "OPENLINES_PUBLIC_URL", "REDIS_URL");
    }

    private static Map<String, String> parse(String text) {
        return EnvFile.parse(".env", text.getBytes(StandardCharsets.UTF_8), warning -> {});
    }
}
