package org.openlines.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Service;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Installation;

class SharedClassesTest {
    private static final String SHARED = "Greeter source: shared objects file";

    @TempDir
    Path folder;

    private Installation installation;
    private Path library;
    private Path data;

    /** Loads a library with a class loader of its own, as Quarkus does. */
    public static final class Runner {
        public static void main(String[] args) throws Exception {
            try (var loader =
                    new URLClassLoader(new URL[] {Path.of(args[0]).toUri().toURL()})) {
                ((Runnable) loader.loadClass("Greeter").getConstructor().newInstance()).run();
            }
        }
    }

    @BeforeEach
    void install() throws IOException {
        installation = new Installation(folder.resolve("open lines"));
        library = Files.createDirectories(
                        installation.application(Service.DASHBOARD).resolve("lib/main"))
                .resolve("greeter-1.jar");
        data = Files.createDirectories(folder.resolve("data: mine"));
        build("Hello");
    }

    @Test
    void laterStartsShareClassesUntilTheirBytesChange() throws Exception {
        SharedClasses first = open();
        assertThat(first.missing()).isTrue();
        assertThat(run(first, "-XX:+UseSerialGC")).contains("Hello").doesNotContain(SHARED);
        first.make();

        assertThat(open().missing()).isFalse();
        assertThat(run(open(), "-XX:+UseSerialGC")).contains("Hello", SHARED);
        assertThat(run(open(), "-XX:+UseZGC")).contains("Hello", SHARED);

        build("Howdy");
        assertThat(run(open(), "-XX:+UseSerialGC")).contains("Howdy").doesNotContain(SHARED);

        Files.move(library, library.resolveSibling("greeter-2.jar"));
        assertThat(open().missing()).isTrue();
    }

    @Test
    void nothingIsKeptOfAStartThatNotedNoClass() throws IOException {
        assertThatThrownBy(open()::make).hasMessageContaining("which classes");

        assertThat(Disk.list(folder.resolve("my cache"))).isEmpty();
    }

    private SharedClasses open() throws IOException {
        return new SharedClasses(installation, folder.resolve("my cache"), data.resolve("classes"));
    }

    private String run(SharedClasses classes, String collector) throws Exception {
        Path runner = Path.of(
                Runner.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<String> command = List.of(
                Installation.java(),
                collector,
                "-Xmx64m",
                "-Xlog:class+load",
                "-cp",
                runner.toString(),
                Runner.class.getName(),
                library.toString());
        Program program = classes.fit(new Program("dashboard", command, Map.of(), "TERM", () -> {}), data);
        Process process = new ProcessBuilder(program.command())
                .directory(data.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private void build(String greeting) throws IOException {
        Path source = Files.writeString(
                folder.resolve("Greeter.java"),
                "public class Greeter implements Runnable { public void run() { System.out.println(\"%s\"); } }"
                        .formatted(greeting));
        tool("javac", source.toString());
        tool("jar", "cf", library.toString(), "-C", folder.toString(), "Greeter.class");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
