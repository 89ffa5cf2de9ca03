package org.openlines.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Mix this into a benchmark that needs the running product. */
public final class StudioOption {
    @Option(
            names = "--attach",
            paramLabel = "FOLDER",
            description = "Use the test studio that runs from FOLDER/studio.env, and start none.")
    @Nullable
    Path attach;

    /** @param settings for a studio that is started here, over the usual ones; an attached one keeps its own */
    public BenchStudio open(Map<String, String> settings) throws IOException {
        return attach == null ? BenchStudio.start(settings) : BenchStudio.attach(attach);
    }
}
