package org.openlines.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;
import org.openlines.contracts.Settings;
import org.openlines.launcher.archive.BackupCommand;
import org.openlines.launcher.archive.PackageCommand;
import org.openlines.launcher.archive.RestoreCommand;
import org.openlines.launcher.doctor.DoctorCommand;
import org.openlines.launcher.studio.DevCommand;
import org.openlines.launcher.studio.NodeCommand;
import org.openlines.launcher.studio.UpCommand;
import org.openlines.launcher.tools.BenchCommand;
import org.openlines.launcher.tools.CallCommand;
import org.openlines.launcher.tools.DevicesCommand;
import org.openlines.launcher.tools.ModelsCommand;
import org.openlines.models.ModelUnavailable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The commands behind the {@code openlines} script. */
@Command(
        name = "openlines",
        description = "A call-in studio. With no command, it starts.",
        footer = {
            "  build    Build, if the sources have changed.",
            "  test     Run every linter and test; `test quick` runs the unit and service tests."
        },
        subcommands = {
            UpCommand.class,
            UpCommand.Demo.class,
            DevCommand.class,
            CallCommand.class,
            DoctorCommand.class,
            DevicesCommand.class,
            BenchCommand.class,
            ModelsCommand.class,
            PackageCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            NodeCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        CommandLine commands = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
        Objects.requireNonNull(commands.getSubcommands().get("bench"))
                .setUnmatchedOptionsArePositionalParams(true)
                .setStopAtPositional(true);
        System.exit(commands.execute(args));
    }

    private static int report(Exception failure) throws Exception {
        if (failure instanceof Failure || failure instanceof Settings.Invalid || failure instanceof ModelUnavailable) {
            System.err.println("Error: " + failure.getMessage());
        } else if (failure instanceof AccessDeniedException denied) {
            System.err.println("Error: No permission for " + denied.getFile() + ". Check its owner and mode.");
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            System.err.println("Error: A file could not be used: " + failure);
        } else {
            throw failure;
        }
        return 1;
    }
}
