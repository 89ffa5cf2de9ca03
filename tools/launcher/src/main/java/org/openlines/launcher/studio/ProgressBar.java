package org.openlines.launcher.studio;

import java.io.PrintStream;
import org.openlines.models.Progress;

/** Shows downloads: a bar redrawn in place on a terminal, and a line for each fifth elsewhere. */
public final class ProgressBar implements Progress {
    private static final int WIDTH = 25;
    private static final long WORTH_SHOWING_BYTES = 1_500_000;

    private final PrintStream out;
    private final boolean terminal;
    private String shown = "";

    public ProgressBar() {
        this(System.out, Boolean.getBoolean("openlines.terminal"));
    }

    ProgressBar(PrintStream out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    @Override
    public void advanced(String name, long doneBytes, long totalBytes) {
        if (totalBytes >= 0 && totalBytes < WORTH_SHOWING_BYTES) {
            return;
        }
        String line = "Fetching " + name;
        if (totalBytes > 0) {
            int step = terminal ? 1 : 20;
            int percent = (int) (100 * doneBytes / totalBytes) / step * step;
            int filled = percent * WIDTH / 100;
            line += " [%s%s] %3d%% of %d MB"
                    .formatted("#".repeat(filled), " ".repeat(WIDTH - filled), percent, totalBytes / 1_000_000);
        }
        if (!line.equals(shown)) {
            shown = line;
            out.print((terminal ? "\r" : "") + line + (terminal && doneBytes != totalBytes ? "" : "\n"));
            out.flush();
        }
    }
}
