package org.openlines.launcher.tools;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Failure;
import org.openlines.launcher.Installation;
import org.openlines.launcher.studio.DataOption;
import org.openlines.launcher.studio.RunningStudio;
import org.openlines.launcher.studio.UserCache;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says which running studio a command is for. With one studio, or one in the usual folder, no option is needed. */
final class StudioOption {
    @Mixin
    DataOption data = new DataOption();

    @Option(names = "--port", paramLabel = "N", description = "The console's port, where several studios run.")
    @Nullable
    Integer port;

    RunningStudio find(Installation installation) throws IOException {
        return choose(RunningStudio.all(UserCache.of(Settings.fromEnvironment())), installation);
    }

    RunningStudio choose(List<RunningStudio> running, Installation installation) {
        String folder = data.folder(installation).root().toString();
        List<RunningStudio> found = running.stream()
                .filter(studio -> port == null || studio.port() == port)
                .filter(studio -> !data.given() || studio.data().equals(folder))
                .toList();
        if (found.isEmpty()) {
            throw new Failure(
                    running.isEmpty()
                            ? "No studio is running. Start one with ./openlines, and wait for Ready."
                            : "No studio is running there. These are:\n" + describe(running));
        }
        found = prefer(found, studio -> studio.data().equals(folder));
        found = prefer(found, studio -> studio.home().equals(installation.home().toString()));
        if (found.size() > 1) {
            throw new Failure("Several studios are running. Choose one:\n" + describe(found));
        }
        return found.get(0);
    }

    private static List<RunningStudio> prefer(List<RunningStudio> studios, Predicate<RunningStudio> better) {
        return studios.stream().anyMatch(better)
                ? studios.stream().filter(better).toList()
                : studios;
    }

    private static String describe(List<RunningStudio> studios) {
        return studios.stream()
                .map(studio -> "  --port " + studio.port() + "   " + studio.data())
                .collect(Collectors.joining("\n"));
    }
}
