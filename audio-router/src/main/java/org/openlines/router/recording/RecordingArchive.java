package org.openlines.router.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.openlines.contracts.Json;
import org.openlines.router.storage.Folders;
import org.openlines.service.Problem;
import org.openlines.settings.AtomicFiles;

/** The shows' folders. Each holds an {@link RecordingIndex}, the programme, the tracks and any exports. */
public final class RecordingArchive {
    static final String PROGRAMME = "programme.wav";

    private static final String INDEX = "index.json";
    private static final Pattern SHOW_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,99}");

    private final Path root;

    public RecordingArchive(Path root) {
        this.root = root;
    }

    public Path folder(String showId) {
        if (!SHOW_ID.matcher(showId).matches()) {
            throw Problem.notFound("There is no such show.");
        }
        return root.resolve(showId);
    }

    public List<String> showIds() {
        return Folders.list(root).stream()
                .map(folder -> folder.getFileName().toString())
                .filter(SHOW_ID.asMatchPredicate())
                .toList();
    }

    public synchronized Optional<RecordingIndex> index(String showId) {
        Path file = folder(showId).resolve(INDEX);
        try {
            return Files.exists(file)
                    ? Optional.of(Json.read(Files.readAllBytes(file), RecordingIndex.class))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (IllegalArgumentException e) {
            throw new Problem(500, "The %s of show %s is damaged. Restore it from a backup.".formatted(INDEX, showId));
        }
    }

    /** @throws Problem if nothing was recorded */
    public RecordingIndex require(String showId) {
        return index(showId)
                .filter(index -> !index.spans().isEmpty())
                .orElseThrow(() -> Problem.notFound("Nothing has been recorded in this show."));
    }

    /** Says how many files that was. */
    public synchronized int delete(String showId) {
        return Folders.delete(folder(showId));
    }

    synchronized RecordingIndex update(String showId, Instant startedAt, UnaryOperator<RecordingIndex> change)
            throws IOException {
        RecordingIndex next = change.apply(index(showId).orElse(RecordingIndex.begin(startedAt)));
        AtomicFiles.write(folder(showId).resolve(INDEX), Json.bytes(next));
        return next;
    }
}
