package org.openlines.router.media;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.storage.Folders;
import org.openlines.service.Problem;
import org.openlines.settings.AtomicFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The music and effects there are: built in, uploaded, or dropped into their folders. The list follows what is in the
 * folders.
 */
public final class MediaLibrary {
    static final int MAX_NAME = 120;
    static final int MAX_FILES = 500;

    private static final Logger LOG = LoggerFactory.getLogger(MediaLibrary.class);
    private static final Pattern UNSAFE = Pattern.compile("^[. ]|[. ]$|[\\p{Cntrl}/\\\\<>:\"|?*]");
    private static final Pattern SYSTEM_FILES = Pattern.compile("(?i)\\..*|thumbs\\.db|desktop\\.ini");

    public record Refusal(String name, String reason) {}

    private record Place(MediaKind mediaKind, String name) {}

    private final Path root;
    private final Path cache;
    private final Runnable changed;
    private final Map<Place, DecodedSound> sounds = new ConcurrentHashMap<>();

    /** Keyed by the decoded file's name, which changes with the source file, so a replaced file is tried again. */
    private final Map<Path, Refusal> refused = new ConcurrentHashMap<>();

    private Set<Path> seenLast = Set.of();

    public MediaLibrary(Path root, Runnable changed) throws IOException {
        this.root = root;
        this.cache = Files.createDirectories(root.resolve("decoded"));
        this.changed = changed;
        for (MediaKind mediaKind : MediaKind.values()) {
            Files.createDirectories(root.resolve(mediaKind.folder()));
        }
        Folders.delete(drafts());
        for (BuiltInSound builtIn : BuiltInSound.ALL) {
            Path decoded = cache.resolve(builtIn.name() + ".raw");
            if (!Files.exists(decoded)) {
                float[] samples = builtIn.samples().get();
                AtomicFiles.write(decoded, RawPcm.stereo(samples, samples));
            }
            sounds.put(
                    new Place(builtIn.mediaKind(), builtIn.name()),
                    new DecodedSound(builtIn.name(), decoded, Decoder.seconds(decoded), true));
        }
    }

    public Path folder() {
        return root.toAbsolutePath().normalize();
    }

    public List<DecodedSound> on(MediaKind mediaKind) {
        return sounds.entrySet().stream()
                .filter(entry -> entry.getKey().mediaKind() == mediaKind)
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparing((DecodedSound sound) -> !sound.builtIn())
                        .thenComparing(DecodedSound::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    public List<Refusal> refused() {
        return refused.values().stream()
                .sorted(Comparator.comparing(Refusal::name))
                .toList();
    }

    public DecodedSound get(MediaKind mediaKind, String name) {
        DecodedSound sound = sounds.get(new Place(mediaKind, name));
        if (sound == null) {
            throw Problem.notFound("There is no \"%s\" in %s.".formatted(name, mediaKind.folder()));
        }
        return sound;
    }

    /** A file that is refused leaves one of the same name as it was. */
    public DecodedSound add(MediaKind mediaKind, String name, InputStream content) throws IOException {
        Place place = new Place(mediaKind, name);
        Path draft = newDraft();
        try {
            Path upload = draft.resolve("upload");
            Path decoded = draft.resolve("decoded");
            receive(name, content, upload);
            Path file = fileAt(place);
            admit(place);
            Decoder.decode(name, upload, decoded);
            synchronized (this) {
                // Another upload may have taken the last place meanwhile.
                admit(place);
                Files.move(upload, file, StandardCopyOption.REPLACE_EXISTING);
                return register(
                        place, Files.move(decoded, decodedName(mediaKind, file), StandardCopyOption.REPLACE_EXISTING));
            }
        } finally {
            Folders.delete(draft);
        }
    }

    public synchronized void delete(MediaKind mediaKind, String name) throws IOException {
        if (get(mediaKind, name).builtIn()) {
            throw Problem.conflict("\"%s\" is built in, and stays.".formatted(name));
        }
        Files.deleteIfExists(root.resolve(mediaKind.folder()).resolve(name));
        sounds.remove(new Place(mediaKind, name));
        changed.run();
    }

    /** At start-up: lists the files that an earlier run decoded. A first scan decodes nothing, so it is quick. */
    public void loadDecodedFiles() {
        try {
            scan();
        } catch (IOException | UncheckedIOException e) {
            LOG.error("The folders of music and effects cannot be read, and will be scanned again", e);
        }
    }

    /** Every few seconds. A new file is decoded once it has stayed the same for two scans, and so is fully copied. */
    public void scan() throws IOException {
        Set<Path> seen = new HashSet<>();
        Map<Place, Path> due = new LinkedHashMap<>();
        synchronized (this) {
            for (MediaKind mediaKind : MediaKind.values()) {
                for (Path file : Folders.list(root.resolve(mediaKind.folder()))) {
                    look(new Place(mediaKind, file.getFileName().toString()), file, seen, due);
                }
            }
            forgetAllBut(seen);
        }
        for (Map.Entry<Place, Path> entry : due.entrySet()) {
            decodeDropped(entry.getKey(), entry.getValue());
        }
        seenLast = seen;
    }

    private void look(Place place, Path file, Set<Path> seen, Map<Place, Path> due) throws IOException {
        if (!Files.isRegularFile(file) || SYSTEM_FILES.matcher(place.name()).matches()) {
            return;
        }
        Path decoded = decodedName(place.mediaKind(), file);
        seen.add(decoded);
        DecodedSound known = sounds.get(place);
        if ((known != null && known.decoded().equals(decoded)) || refused.containsKey(decoded)) {
            return;
        }
        if (Files.exists(decoded)) {
            register(place, decoded);
        } else if (seenLast.contains(decoded)) {
            due.put(place, file);
        }
    }

    private void decodeDropped(Place place, Path file) throws IOException {
        Path draft = newDraft();
        Path decoded = decodedName(place.mediaKind(), file);
        try {
            admit(place);
            Decoder.decode(place.name(), file, draft.resolve("decoded"));
            register(place, Files.move(draft.resolve("decoded"), decoded, StandardCopyOption.REPLACE_EXISTING));
        } catch (NoSuchFileException e) {
            LOG.debug("A file went while it was decoded", e);
        } catch (Problem | IOException e) {
            String reason = e instanceof Problem
                    ? e.getMessage()
                    : "\"%s\" cannot be read: %s".formatted(place.name(), e.getMessage());
            refused.put(decoded, new Refusal(place.name(), String.valueOf(reason)));
            changed.run();
        } finally {
            Folders.delete(draft);
        }
    }

    private void forgetAllBut(Set<Path> seen) {
        boolean gone = sounds.values().removeIf(sound -> !sound.builtIn() && !seen.contains(sound.decoded()));
        if (refused.keySet().retainAll(seen) || gone) {
            changed.run();
        }
        for (Path decoded : Folders.list(cache)) {
            if (decoded.toString().endsWith(".pcm")
                    && !seen.contains(decoded)
                    && !decoded.toFile().delete()) {
                LOG.debug("{} is still being played", decoded);
            }
        }
    }

    private void admit(Place place) {
        DecodedSound known = sounds.get(place);
        if (known != null && known.builtIn()) {
            throw Problem.conflict("\"%s\" is the name of a sound that is built in.".formatted(place.name()));
        }
        if (known == null
                && on(place.mediaKind()).stream()
                                .filter(sound -> !sound.builtIn())
                                .count()
                        >= MAX_FILES) {
            throw Problem.conflict("\"%s\" is one too many: %s holds %d files."
                    .formatted(place.name(), place.mediaKind().folder(), MAX_FILES));
        }
    }

    private DecodedSound register(Place place, Path decoded) throws IOException {
        DecodedSound sound = new DecodedSound(place.name(), decoded, Decoder.seconds(decoded), false);
        sounds.put(place, sound);
        changed.run();
        return sound;
    }

    private Path fileAt(Place place) {
        String name = place.name();
        if (name.length() > MAX_NAME
                || UNSAFE.matcher(name).find()
                || SYSTEM_FILES.matcher(name).matches()) {
            throw Problem.badRequest(
                    "\"%s\" cannot be a file's name. Use at most %d characters, none of / \\ < > : \" | ? * and no dot at either end."
                            .formatted(name, MAX_NAME));
        }
        try {
            return root.resolve(place.mediaKind().folder()).resolve(name);
        } catch (InvalidPathException e) {
            throw Problem.badRequest(
                    "This computer cannot store a file named \"%s\". Use plain letters.".formatted(name));
        }
    }

    Path decodedName(MediaKind mediaKind, Path file) {
        String version = mediaKind + "/" + file.getFileName() + "/"
                + file.toFile().length() + "/" + file.toFile().lastModified();
        return cache.resolve(UUID.nameUUIDFromBytes(version.getBytes(StandardCharsets.UTF_8)) + ".pcm");
    }

    private Path drafts() {
        return cache.resolve("drafts");
    }

    private Path newDraft() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(drafts()), "");
    }

    /** Reads an oversized body to its end, or the client would get a connection reset in place of the 413. */
    private static void receive(String name, InputStream content, Path file) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                size += count;
                if (size > Decoder.MAX_BYTES) {
                    content.transferTo(OutputStream.nullOutputStream());
                    throw Decoder.tooLarge(name);
                }
                out.write(buffer, 0, count);
            }
        }
    }
}
