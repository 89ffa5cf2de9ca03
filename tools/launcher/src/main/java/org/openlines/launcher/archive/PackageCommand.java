package org.openlines.launcher.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openlines.contracts.Service;
import org.openlines.launcher.Installation;
import org.openlines.launcher.settings.EnvOption;
import org.openlines.launcher.studio.ProgressBar;
import org.openlines.models.ModelStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The built product, for this kind of computer. It holds no settings and no data. */
@Command(name = "package", description = "Make an archive that runs from any folder with Java alone.")
public final class PackageCommand implements Callable<Integer> {
    private static final String FOLDER = "open-lines/";

    @Mixin
    EnvOption env = new EnvOption();

    @Override
    public Integer call() throws IOException {
        Installation installation = Installation.find();
        Path home = installation.home();
        List<Path> parts = new ArrayList<>();
        List.of("openlines", ".env.example", "README.md", "LICENSE", "docs").stream()
                .map(home::resolve)
                .filter(Files::exists)
                .forEach(parts::add);
        for (Service service : Service.values()) {
            parts.add(installation.jar(service).getParent());
        }
        for (String tool : List.of("launcher", "simulator", "bench")) {
            parts.add(installation.tool(tool));
            parts.add(installation.tool(tool).resolveSibling("lib"));
        }
        Path silero = new ModelStore(env.load(installation), new ProgressBar()).silero();
        String platform =
                (System.getProperty("os.name").startsWith("Mac") ? "macos-" : "linux-") + System.getProperty("os.arch");
        Path archive = home.resolve("target/open-lines-" + platform + ".tar.gz");
        System.out.println("Packing.");
        Archives.write(archive, tar -> {
            for (Path part : parts) {
                tar.addSharingJars(part, FOLDER + home.relativize(part));
            }
            tar.addSharingJars(silero, FOLDER + Installation.PACKED_SILERO);
        });
        System.out.println(archive);
        return 0;
    }
}
