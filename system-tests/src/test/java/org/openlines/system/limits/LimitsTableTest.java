package org.openlines.system.limits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

/** Keeps {@code docs/limits.md} and the tests in step. It needs no studio. */
class LimitsTableTest {
    /** The rows marked †: the class, its constant, and what one of that is in milliseconds where it is a time. */
    private static final List<List<String>> UNTRIED =
            """
            Invitations and tokens together | access/CredentialStore | MAX | 1
            Chat messages kept | StudioChatStore | KEPT | 1
            Length of music or an effect | Decoder | MAX_MINUTES | 60000
            """.lines().map(line -> List.of(line.split(" \\| ", -1))).toList();

    private static final Map<String, Integer> MILLIS = Map.of("Seconds", 1_000, "Minutes", 60_000, "Hours", 3_600_000);

    @Test
    void everyRowIsTriedOrElseMarked() throws IOException {
        StringBuilder tests = new StringBuilder();
        for (Path file : sources("test")) {
            String source = Files.readString(file);
            tests.append(source.contains("import org.openlines.testing.Limit;") ? source : "");
        }
        List<String> marked = Files.readAllLines(Limit.root().resolve("docs/limits.md")).stream()
                .filter(line -> line.endsWith("† |"))
                .map(line -> line.split("\\|", -1)[1].strip())
                .toList();

        assertThat(marked)
                .containsExactlyInAnyOrderElementsOf(
                        UNTRIED.stream().map(row -> row.get(0)).toList());
        assertThat(Limit.all().stream().map(Limit::name))
                .doesNotHaveDuplicates()
                .filteredOn(name -> !marked.contains(name)
                        && !Pattern.compile("\\(\\s*\"" + Pattern.quote(name) + "\"")
                                .matcher(tests)
                                .find())
                .as("rows that no test asks for")
                .isEmpty();
    }

    @Test
    void aMarkedRowGivesTheFigureThatIsInTheCode() throws IOException {
        List<Path> sources = sources("main");
        for (List<String> row : UNTRIED) {
            List<Path> files = sources.stream()
                    .filter(file -> file.endsWith(row.get(1) + ".java"))
                    .toList();
            assertThat(files).as(row.get(1)).hasSize(1);

            assertThat(figure(Files.readString(files.get(0)), row.get(2)) * Long.parseLong(row.get(3)))
                    .as(row.get(0))
                    .isEqualTo(Limit.most(row.get(0)));
        }
    }

    private static long figure(String source, String constant) {
        Matcher value = Pattern.compile(
                        " " + Pattern.quote(constant) + " [=>] (?:Duration\\.of(\\w+)\\()?([\\d_]+)L?(?: << (\\d+))?")
                .matcher(source);
        assertThat(value.find()).as(constant).isTrue();
        long number = Long.parseLong(value.group(2).replace("_", ""))
                << (value.group(3) == null ? 0 : Integer.parseInt(value.group(3)));
        return value.group(1) == null ? number : number * MILLIS.get(value.group(1));
    }

    private static List<Path> sources(String kind) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String group : List.of("", "libs", "tools")) {
            for (File module : Limit.root().resolve(group).toFile().listFiles()) {
                Path folder = module.toPath().resolve("src").resolve(kind).resolve("java");
                try (Stream<Path> tree = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
                    tree.filter(file -> file.toString().endsWith(".java")).forEach(files::add);
                }
            }
        }
        return files;
    }
}
