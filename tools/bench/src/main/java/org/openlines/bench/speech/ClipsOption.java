package org.openlines.bench.speech;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.openlines.bench.Home;
import picocli.CommandLine.Option;

/** Mix this into a benchmark that plays recorded speech. */
public final class ClipsOption {
    @Option(
            names = "--speech",
            paramLabel = "FOLDER",
            description =
                    "Clips with a manifest.tsv of file, seconds, speaker and transcript. Default: ../shared/speech.")
    Path folder = Home.product().resolve("../shared/speech").normalize();

    public List<Clip> load(Predicate<Clip> wanted) throws IOException {
        Path manifest = folder.resolve("manifest.tsv");
        if (!Files.isReadable(manifest)) {
            throw new IllegalArgumentException("There is no " + manifest + ". Name the clips' folder with --speech.");
        }
        List<Clip> clips = Files.readAllLines(manifest).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells.length >= 4)
                .map(cells -> new Clip(folder.resolve(cells[0]), cells[0], cells[2], cells[3]))
                .filter(wanted)
                .toList();
        if (clips.isEmpty()) {
            throw new IllegalArgumentException(manifest + " lists none of the clips that this benchmark plays.");
        }
        return clips;
    }
}
