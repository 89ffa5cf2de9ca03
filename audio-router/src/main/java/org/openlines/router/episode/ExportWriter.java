package org.openlines.router.episode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** Makes one export that takes a while. */
interface ExportWriter {
    /** @param progress takes 0 to 1, often, and throws once the work is no longer wanted */
    void make(Path file, DoubleConsumer progress) throws IOException;
}
