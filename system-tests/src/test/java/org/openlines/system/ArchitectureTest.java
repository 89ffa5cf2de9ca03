package org.openlines.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openlines.system.harness.Studio;

/** Reads each module's compiled classes, since this module may not depend on the services either. */
class ArchitectureTest {
    private static final List<String> SERVICES = List.of(
            "telephony-gateway",
            "call-queue-service",
            "transcription-service",
            "agent-service",
            "tts-service",
            "audio-router",
            "dashboard");
    private static final Map<String, JavaClasses> MODULES = new TreeMap<>();

    @BeforeAll
    static void readModules() throws IOException {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        List<String> modules = new ArrayList<>(SERVICES);
        for (String group : List.of("libs", "tools")) {
            try (Stream<Path> folders = Files.list(Studio.ROOT.resolve(group))) {
                folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                        .forEach(folder -> modules.add(group + "/" + folder.getFileName()));
            }
        }
        for (String module : modules) {
            JavaClasses classes = new ClassFileImporter()
                    .importPath(Studio.ROOT.resolve(module).resolve("target/classes"));
            assertThat(classes).as("the compiled classes of %s", module).isNotEmpty();
            MODULES.put(module, classes);
        }
    }

    @Test
    void noModuleDependsOnAService() {
        for (String service : SERVICES) {
            MODULES.forEach((module, classes) -> {
                if (!module.equals(service)) {
                    noClasses()
                            .should()
                            .dependOnClassesThat()
                            .resideInAnyPackage(packagesOf(service))
                            .check(classes);
                }
            });
        }
    }

    @Test
    void servicesAndLibrariesDoNotDependOnTools() {
        MODULES.forEach((module, classes) -> {
            if (!module.startsWith("tools/")) {
                noClasses()
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(
                                "org.openlines.simulator..", "org.openlines.launcher..", "org.openlines.bench..")
                        .check(classes);
            }
        });
    }

    @Test
    void theSimulatorSharesNoProtocolCodeWithTheGateway() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("com\\.twilio\\..*|org\\.openlines\\.(?!simulator\\.|audio\\.(Pcm|Resampler|Wav)$).*")
                .check(MODULES.get("tools/simulator"));
    }

    private static String[] packagesOf(String module) {
        return MODULES.get(module).stream()
                .map(JavaClass::getPackageName)
                .distinct()
                .toArray(String[]::new);
    }
}
