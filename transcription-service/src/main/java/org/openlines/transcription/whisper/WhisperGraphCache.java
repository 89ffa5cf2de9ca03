package org.openlines.transcription.whisper;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a model's graphs, so that they are built once. A folder appears whole or not at all. */
final class WhisperGraphCache {
    private static final Logger LOG = LoggerFactory.getLogger(WhisperGraphCache.class);

    /** Raise it with every change to {@link WhisperGraphBuilder}. */
    private static final int VERSION = 2;

    private WhisperGraphCache() {}

    /** @param places folders to look in; the first that may be written to takes new graphs */
    static Path graphsOf(Path model, WhisperDimensions size, List<Path> places) throws IOException {
        String name = "v%d-%s".formatted(VERSION, fingerprint(model.resolve("model.safetensors")));
        Optional<Path> built = places.stream()
                .map(place -> place.resolve(name))
                .filter(Files::isDirectory)
                .findFirst();
        if (built.isPresent()) {
            return built.get();
        }
        Path place = places.stream()
                .filter(WhisperGraphCache::writable)
                .findFirst()
                .orElseThrow(() -> new IOException("its graphs cannot be written to any of " + places));
        LOG.info("Building Whisper's graphs in {}, once", place);
        Path folder = place.resolve(name);
        Path draft = Files.createDirectory(place.resolve("draft-" + UUID.randomUUID()));
        try {
            WhisperGraphBuilder.build(model, size, draft);
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Another replica may have been quicker.
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        } finally {
            discard(draft);
        }
        discardAbandonedDrafts(place);
        return folder;
    }

    /** By content, so that a copied cache still fits; by samples of it, so that a start is quick. */
    private static String fingerprint(Path weights) throws IOException {
        try (var file = Files.newByteChannel(weights)) {
            int samples = 64;
            int sampleBytes = 1024;
            ByteBuffer seen = ByteBuffer.allocate(samples * sampleBytes);
            for (int i = 0; i < samples; i++) {
                file.position(file.size() / samples * i).read(seen.limit((i + 1) * sampleBytes));
            }
            return UUID.nameUUIDFromBytes(seen.array()).toString();
        }
    }

    private static boolean writable(Path place) {
        try {
            return Files.isWritable(Files.createDirectories(place));
        } catch (IOException e) {
            return false;
        }
    }

    private static void discardAbandonedDrafts(Path place) throws IOException {
        Instant old = Instant.now().minus(Duration.ofHours(1));
        try (var drafts = Files.newDirectoryStream(place, "draft-*")) {
            for (Path draft : drafts) {
                if (Files.getLastModifiedTime(draft).toInstant().isBefore(old)) {
                    discard(draft);
                }
            }
        }
    }

    private static void discard(Path draft) throws IOException {
        if (Files.isDirectory(draft)) {
            try (Stream<Path> files = Files.list(draft)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(draft);
        }
    }
}
