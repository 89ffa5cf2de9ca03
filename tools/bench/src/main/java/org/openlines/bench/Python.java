package org.openlines.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A scratch Python environment, made once, for peers and their scorers. */
public final class Python {
    private final Path folder;

    /** @param packages with exact versions; the environment is brought up to date when they change */
    public Python(String name, List<String> packages) throws IOException, InterruptedException {
        folder = Home.scratch().resolve(name);
        Path installed = folder.resolve("installed.txt");
        if (!Files.exists(installed) || !Files.readAllLines(installed).equals(packages)) {
            System.err.println("Installing " + String.join(" ", packages) + " in " + folder + ", once.");
            run(List.of("python3", "-m", "venv", folder.toString()));
            List<String> install = new ArrayList<>(List.of(
                    interpreter(), "-m", "pip", "install", "-q", "--no-compile", "--disable-pip-version-check"));
            install.addAll(packages);
            run(install);
            Files.write(installed, packages);
        }
    }

    /** The command that runs a script from this jar's resources. */
    public List<String> command(String script, String... arguments) throws IOException {
        Path file = folder.resolve(script);
        try (InputStream source = Objects.requireNonNull(Python.class.getResourceAsStream("/" + script), script)) {
            Files.copy(source, file, StandardCopyOption.REPLACE_EXISTING);
        }
        List<String> command = new ArrayList<>(List.of(interpreter(), file.toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private String interpreter() {
        return folder.resolve("bin/python").toString();
    }

    private static void run(List<String> command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException(
                    "This benchmark needs Python 3 with venv, and PyPI. What failed: " + String.join(" ", command));
        }
    }
}
