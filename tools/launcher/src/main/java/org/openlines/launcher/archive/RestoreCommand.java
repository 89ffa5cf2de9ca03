package org.openlines.launcher.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.openlines.launcher.Installation;
import org.openlines.launcher.studio.DataFolder;
import org.openlines.launcher.studio.DataOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Unpack a backup into an empty data folder.")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A file that backup made.")
    Path file = Path.of("");

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        DataFolder folder = data.folder(Installation.find());
        Backup.restore(file, folder);
        System.out.println("Restored to " + folder.root());
        return 0;
    }
}
