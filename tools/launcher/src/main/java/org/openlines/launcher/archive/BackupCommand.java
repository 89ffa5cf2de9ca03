package org.openlines.launcher.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.Callable;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Installation;
import org.openlines.launcher.servers.Servers;
import org.openlines.launcher.settings.EnvOption;
import org.openlines.launcher.studio.DataOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Put all that a stopped studio has stored in one file.")
public final class BackupCommand implements Callable<Integer> {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").withZone(ZoneOffset.UTC);

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The file to make (default: openlines-backup-TIME.tar.gz).")
    Path file = Path.of("openlines-backup-" + TIME.format(Instant.now()) + ".tar.gz");

    @Mixin
    DataOption data = new DataOption();

    @Mixin
    EnvOption env = new EnvOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Installation installation = Installation.find();
        Settings settings = env.load(installation);
        Path target = file.toAbsolutePath().normalize();
        Backup.write(data.folder(installation), target);
        for (String setting : Servers.SETTINGS) {
            if (settings.text(setting).isPresent()) {
                System.out.println(
                        "Not in this backup: the server that " + setting + " names. Back it up with its own tools.");
            }
        }
        System.out.println("The backup holds callers' details and the studio's keys. Keep it private.");
        System.out.println(target);
        return 0;
    }
}
