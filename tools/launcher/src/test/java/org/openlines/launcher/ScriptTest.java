package org.openlines.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.launcher.archive.Tar;
import org.openlines.launcher.process.Run;

/** The {@code openlines} script in a clone of its own, with stand-ins for the tools that it calls. */
class ScriptTest {
    private static final String BASICS =
            "dirname readlink sed head tail find cksum sort cat mkdir ln rm sleep tee grep uname touch";
    private static final String NO_CHROME = "Skipped: the console in a browser.";
    private static final String MAVEN = """
            echo run >>"$PATH/builds"
            sleep 0.3
            for service in telephony-gateway call-queue-service transcription-service agent-service tts-service audio-router dashboard; do
              mkdir -p $service/target/quarkus-app && touch $service/target/quarkus-app/quarkus-run.jar
            done
            for tool in launcher simulator bench; do mkdir -p tools/$tool/target && touch tools/$tool/target/$tool.jar; done
            """;

    @TempDir
    Path folder;

    private Path home;
    private Path tools;

    @BeforeEach
    void makeClone() throws IOException {
        home = folder.resolve("my radio show");
        tools = Files.createDirectories(folder.resolve("tools"));
        for (String file : List.of(
                "pom.xml",
                ".mvn/jvm.config",
                "a/pom.xml",
                "a/src/main/A.java",
                "libs/a/pom.xml",
                "libs/a/src/main/A.java",
                "tools/a/pom.xml",
                "tools/a/src/main/A.java",
                "dashboard/console/package.json")) {
            Disk.writePrivately(home.resolve(file), "");
        }
        Files.copy(Path.of("../../openlines"), home.resolve("openlines"), StandardCopyOption.COPY_ATTRIBUTES);
        for (String name : BASICS.split(" ", -1)) {
            tool(name, "PATH=/usr/bin:/bin exec " + name + " \"$@\"");
        }
        java("17.0.1");
        tool("chrt", "exit 1");
        tool("nice", "shift 2; exec \"$@\"");
        tool("javac", "");
        tool("npm", "");
        tool("node", "echo v20.1.0");
        tool("mvn", MAVEN);
    }

    @Test
    void itBuildsOnlyWhenTheSourcesChanged() throws IOException, InterruptedException {
        assertThat(run("--port", "9000").output()).contains("Building").endsWith("launcher.jar up --port 9000");
        Disk.writePrivately(home.resolve("a/src/main/A.java"), "");
        Disk.writePrivately(home.resolve("dashboard/console/node_modules/x.js"), "x");
        assertThat(run().output()).doesNotContain("Building").endsWith("launcher.jar up");

        Disk.writePrivately(home.resolve("a/src/main/A.java"), "changed");
        assertThat(run("call", "a.wav").output()).doesNotContain("Building");
        assertThat(run().output()).contains("Building");
    }

    @Test
    void twoStartedTogetherBuildOnce() throws IOException, InterruptedException {
        Run.Result both = Run.quietly(
                List.of(
                        "/bin/sh",
                        "-c",
                        "\"$0\" & \"$0\"; wait",
                        home.resolve("openlines").toString()),
                environment());

        assertThat(both.output().lines().filter(line -> line.endsWith("launcher.jar up")))
                .hasSize(2);
        assertThat(tools.resolve("builds")).hasContent("run");
    }

    @Test
    void theLockOfAKilledBuildIsBroken() throws IOException, InterruptedException {
        Files.createSymbolicLink(
                Files.createDirectories(home.resolve("target")).resolve("build.lock"), Path.of("99999999"));

        assertThat(run().status()).isZero();
    }

    @Test
    void aFailedBuildIsShownAndTriedAgainNextTime() throws IOException, InterruptedException {
        tool("mvn", MAVEN + "echo '[ERROR] Could not transfer artifact a'; exit 1");

        for (int i = 0; i < 2; i++) {
            Run.Result result = run();
            assertThat(result.status()).isOne();
            assertThat(result.output()).contains("Could not transfer artifact a", "Check the network", "build.log");
        }
    }

    @Test
    void aMissingOrOldToolIsNamedWithItsMend() throws IOException, InterruptedException {
        tool("node", "echo v18.0.0");
        assertThat(run().output()).contains("Node 20", "this is Node 18");
        Files.delete(tools.resolve("node"));
        assertThat(run().output()).contains("Node 20", "not found", "nodejs.org");
        java("1.8.0_392");
        assertThat(run().output()).contains("Java 17", "is Java 8", "adoptium.net");
        Files.delete(tools.resolve("java"));
        assertThat(run().output()).contains("Java 17", "not found");
    }

    @Test
    void aPackageNeedsJavaAlone() throws IOException, InterruptedException {
        for (Path file :
                List.of(home.resolve("pom.xml"), tools.resolve("node"), tools.resolve("mvn"), tools.resolve("javac"))) {
            Files.delete(file);
        }

        assertThat(run().output()).endsWith("launcher.jar up");
    }

    @Test
    void whatIsSkippedIsSaidFirstAndLastWhetherTheTestsPassOrFail() throws IOException, InterruptedException {
        lackChrome();

        Run.Result passed = run("test");
        assertThat(passed.status()).isZero();
        assertThat(passed.output())
                .startsWith(NO_CHROME)
                .contains("passed, except")
                .endsWith(NO_CHROME);

        tool("mvn", "exit 1");
        Run.Result failed = run("test");
        assertThat(failed.status()).isOne();
        assertThat(failed.output())
                .startsWith(NO_CHROME)
                .doesNotContain("passed")
                .endsWith(NO_CHROME);
        assertThat(Files.isSymbolicLink(home.resolve("target/build.lock"))).isFalse();
    }

    @Test
    void aStrictRunRefusesToSkipAnything() throws IOException, InterruptedException {
        lackChrome();
        Map<String, String> strict = new HashMap<>(environment());
        strict.put("OPENLINES_TEST_STRICT", "1");

        Run.Result result = Run.quietly(List.of(home.resolve("openlines").toString(), "test"), strict);

        assertThat(result.status()).isOne();
        assertThat(result.output()).contains(NO_CHROME, "nothing may be skipped");
        assertThat(tools.resolve("builds")).doesNotExist();
    }

    @Test
    void quickTestsLeaveOutTheSystemTestsAndLeaveTheBuildFresh() throws IOException, InterruptedException {
        run("build");
        tool("mvn", "echo mvn \"$@\"");

        assertThat(run("test", "quick", "-o").output().lines().filter(line -> line.startsWith("mvn")))
                .containsExactly("mvn -B -ntp -T1C -pl !system-tests test -o");
        assertThat(run().output()).doesNotContain("Building");
    }

    @Test
    void theWholeSuitePackagesOnlyWhatIsNotFresh() throws IOException, InterruptedException {
        tool("mvn", MAVEN + "echo mvn \"$@\"");

        assertThat(run("test").output()).contains("-pl !system-tests verify");
        assertThat(run("test").output()).contains("-pl !system-tests test").doesNotContain("verify");
    }

    private void lackChrome() throws IOException {
        tool("java", "case $1 in -version) echo 'openjdk version \"17\"' ;; *) echo '" + NO_CHROME + "' ;; esac");
    }

    private void java(String version) throws IOException {
        tool(
                "java",
                "if [ \"$1\" = -version ]; then echo 'openjdk version \"" + version + "\"' >&2; else echo \"$@\"; fi");
    }

    private void tool(String name, String script) throws IOException {
        Tar.setMode(Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n"), true);
    }

    private Run.Result run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("openlines").toString()));
        command.addAll(List.of(arguments));
        return Run.quietly(command, environment());
    }

    private Map<String, String> environment() {
        return Map.of("PATH", tools.toString(), "JAVA_HOME", "", "OPENLINES_NO_BUILD", "", "OPENLINES_TEST_STRICT", "");
    }
}
