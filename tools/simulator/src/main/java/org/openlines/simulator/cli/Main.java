package org.openlines.simulator.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The simulator's commands, which the launcher runs against a studio that is up. */
@Command(
        name = "openlines",
        mixinStandardHelpOptions = true,
        subcommands = {CallCommand.class, DemoCommand.class})
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // A file named "@list" is a file to play, not more arguments.
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((cause, command, parsed) -> {
                    command.getErr().println(cause.getMessage());
                    return 1;
                })
                .execute(args));
    }
}
