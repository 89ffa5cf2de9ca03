package org.openlines.launcher.studio;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openlines.launcher.Installation;
import picocli.CommandLine.Option;

/** The {@code --data} option. */
public final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The studio's data folder (default: data beside openlines).")
    @Nullable
    Path folder;

    public boolean given() {
        return folder != null;
    }

    public DataFolder folder(Installation installation) {
        return new DataFolder(folder == null ? installation.home().resolve("data") : folder);
    }
}
