package org.openlines.tts.prompts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openlines.security.Secrets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An LRU cache of audio on disk. Files are named by a hash of the key, so no text is stored. Entries unused for a week
 * are evicted too. A disk error is treated as a cache miss.
 */
public final class PromptDiskCache {
    private record Entry(Path file, long bytes, Instant used) {}

    static final Duration KEEP = Duration.ofDays(7);

    private static final Logger LOG = LoggerFactory.getLogger(PromptDiskCache.class);
    private static final long USUAL_BYTES = 128L << 20;
    private static final Duration SWEEP_EVERY = Duration.ofHours(1);

    private final Path folder;
    private final long maxBytes;
    private final InstantSource clock;
    private long bytes;
    private Instant sweptAt = Instant.EPOCH;

    public PromptDiskCache(Path folder, InstantSource clock) {
        this(folder, USUAL_BYTES, clock);
    }

    public PromptDiskCache(Path folder, long maxBytes, InstantSource clock) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        this.clock = clock;
    }

    Optional<byte[]> get(String key) {
        Path file = fileOf(key);
        try {
            Files.setLastModifiedTime(file, FileTime.from(clock.instant()));
            // A power cut can leave a file that was never filled.
            return Optional.of(Files.readAllBytes(file)).filter(sound -> sound.length > 0);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    synchronized void put(String key, byte[] sound) {
        try {
            Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", "");
            Files.write(draft, sound);
            Files.setLastModifiedTime(draft, FileTime.from(clock.instant()));
            Files.move(draft, fileOf(key), StandardCopyOption.ATOMIC_MOVE);
            bytes += sound.length;
            if (bytes > maxBytes || clock.instant().isAfter(sweptAt.plus(SWEEP_EVERY))) {
                sweep();
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("A prompt could not be cached: {}", e.toString());
        }
    }

    /** Returns how many entries were deleted. */
    public synchronized int clear() {
        return keepAtMost(0);
    }

    public synchronized void sweep() {
        // Leaves headroom, or every later put would trigger a sweep.
        keepAtMost(maxBytes * 3 / 4);
    }

    private int keepAtMost(long keptBytes) {
        try {
            return evictBeyond(keptBytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int evictBeyond(long keptBytes) throws IOException {
        List<Entry> newestFirst;
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            newestFirst = files.map(file -> new Entry(
                            file,
                            file.toFile().length(),
                            Instant.ofEpochMilli(file.toFile().lastModified())))
                    .sorted(Comparator.comparing(Entry::used).reversed())
                    .toList();
        }
        sweptAt = clock.instant();
        bytes = 0;
        int removed = 0;
        for (Entry entry : newestFirst) {
            if (bytes + entry.bytes() > keptBytes || entry.used().plus(KEEP).isBefore(sweptAt)) {
                removed += Files.deleteIfExists(entry.file()) ? 1 : 0;
            } else {
                bytes += entry.bytes();
            }
        }
        return removed;
    }

    private Path fileOf(String key) {
        return folder.resolve(Secrets.hashHex(key) + ".pcm");
    }
}
