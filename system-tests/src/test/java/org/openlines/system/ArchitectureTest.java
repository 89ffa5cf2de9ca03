package org.openlines.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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

    /** A package and its child count as two. */
    @Test
    void noServiceOrLibraryHasACycleBetweenPackages() {
        assertAll(product().values().stream()
                .map(classes -> () -> slices().matching("org.openlines.(**)")
                        .should()
                        .beFreeOfCycles()
                        .check(classes)));
    }

    @Test
    void noTwoClassesOfTheServicesAndLibrariesShareAName() {
        Map<String, List<String>> byName = product().values().stream()
                .flatMap(JavaClasses::stream)
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName, TreeMap::new, mapping(JavaClass::getName, toList())));

        assertThat(byName.values()).filteredOn(classes -> classes.size() > 1).isEmpty();
    }

    /** By the sources, since a {@code package-info.java} with only a comment need not give a class. */
    @Test
    void everyPackageOfTheServicesAndLibrariesSaysWhatItHolds() {
        List<Path> descriptions = product().keySet().stream()
                .flatMap(module -> Stream.of(packagesOf(module))
                        .map(name -> Studio.ROOT.resolve(
                                Path.of(module, "src/main/java", name.replace('.', '/'), "package-info.java"))))
                .toList();

        assertThat(descriptions)
                .allSatisfy(
                        file -> assertThat(file).content(StandardCharsets.UTF_8).contains("/**"));
    }

    @Test
    void agentsOnAirAndOffAirDoNotDependOnEachOther() {
        String onAir = "org.openlines.agent.onair..";
        String offAir = "org.openlines.agent.offair..";

        Map.of(onAir, offAir, offAir, onAir)
                .forEach((one, other) -> noClasses()
                        .that()
                        .resideInAPackage(one)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(other)
                        .check(MODULES.get("agent-service")));
    }

    @Test
    void noServiceUsesJedis() {
        SERVICES.forEach(service -> noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("redis.clients..")
                .check(MODULES.get(service)));
    }

    /** The services and libraries. */
    private static Map<String, JavaClasses> product() {
        Map<String, JavaClasses> product = new TreeMap<>(MODULES);
        product.keySet().removeIf(module -> module.startsWith("tools/"));
        return product;
    }

    private static String[] packagesOf(String module) {
        return MODULES.get(module).stream()
                .map(JavaClass::getPackageName)
                .distinct()
                .toArray(String[]::new);
    }
}
