package org.openlines.tts.piper;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** Text to phonemes, by the build of espeak-ng in the piper-jni jar. Its state belongs to the whole process. */
final class Espeak {
    private static final int RTLD_LAZY_AND_LOCAL = 1;
    private static final int SYNCHRONOUS = 2;
    private static final int DO_NOT_EXIT = 0x8000;
    private static final int UTF_8 = 1;
    private static final int IPA = 2;

    /** How a clause ended, as espeak-ng codes its pause, intonation and kind, and the marks that voices learnt. */
    private static final Map<Integer, String> ENDINGS =
            Map.of(0x80028, ". ", 0x82028, "? ", 0x8302D, "! ", 0x41014, ", ", 0x4001E, ": ", 0x4101E, "; ");

    private static final int ENDING_BITS = 0xFFFFF;
    private static final Pattern LANGUAGE_MARK = Pattern.compile("\\([^)]*\\)");

    private static @Nullable Espeak shared;

    private final NativeLibrary library;
    private final Function nextClause;
    private String voice = "";

    private Espeak() throws IOException {
        Path folder = Files.createTempDirectory("espeak");
        folder.toFile().deleteOnExit();
        String name = libraryName();
        Path file = folder.resolve(name.substring(name.indexOf('/') + 1));
        try (InputStream in = resource(name)) {
            Files.copy(in, file);
            file.toFile().deleteOnExit();
        }
        unpackData(folder);
        // Dev mode loads a copy at each reload. By default Linux would bind its calls to the first copy, and crash.
        Map<String, ?> options = Platform.isLinux() ? Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY_AND_LOCAL) : Map.of();
        library = NativeLibrary.getInstance(file.toString(), options);
        nextClause = library.getFunction("espeak_TextToPhonemesWithTerminator");
        if (call("espeak_Initialize", SYNCHRONOUS, 0, folder.toString(), DO_NOT_EXIT) <= 0) {
            throw new IOException("espeak-ng cannot read its data in " + folder);
        }
    }

    static synchronized Espeak get() throws IOException {
        if (shared == null) {
            shared = new Espeak();
        }
        return shared;
    }

    /** Decomposed IPA, with each clause's punctuation. */
    synchronized String phonemes(String text, String language) throws IOException {
        if (!language.equals(voice)) {
            voice = "";
            if (call("espeak_SetVoiceByName", language) != 0) {
                throw new IOException("espeak-ng has no voice " + language);
            }
            voice = language;
        }
        byte[] bytes = (text.replace('\0', ' ') + '\0').getBytes(StandardCharsets.UTF_8);
        Memory kept = new Memory(bytes.length);
        kept.write(0, bytes, 0, bytes.length);
        try {
            return Normalizer.normalize(LANGUAGE_MARK.matcher(clauses(kept)).replaceAll(""), Normalizer.Form.NFD)
                    .strip();
        } finally {
            Reference.reachabilityFence(kept);
        }
    }

    private String clauses(Pointer text) throws IOException {
        StringBuilder phonemes = new StringBuilder();
        IntByReference ending = new IntByReference();
        for (PointerByReference rest = new PointerByReference(text); rest.getValue() != null; ) {
            Pointer clause = nextClause.invokePointer(new Object[] {rest, UTF_8, IPA, ending});
            if (clause == null) {
                throw new IOException("espeak-ng cannot read the text");
            }
            phonemes.append(clause.getString(0, StandardCharsets.UTF_8.name()))
                    .append(ENDINGS.getOrDefault(ending.getValue() & ENDING_BITS, " "));
        }
        return phonemes.toString();
    }

    private int call(String function, Object... arguments) {
        return library.getFunction(function).invokeInt(arguments);
    }

    private static String libraryName() {
        String processor = Platform.isARM() ? "arm64" : "amd64";
        if (Platform.isWindows()) {
            return "win-" + processor + "/espeak-ng.dll";
        }
        return Platform.isMac()
                ? "macos-" + processor + "/libespeak-ng.1.dylib"
                : "debian-" + processor + "/libespeak-ng.so.1";
    }

    private static void unpackData(Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(resource("espeak-ng-data.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path target = folder.resolve(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(target);
                } else {
                    Files.createDirectories(target.getParent());
                    Files.copy(zip, target);
                }
                target.toFile().deleteOnExit();
            }
        }
    }

    private static InputStream resource(String name) throws IOException {
        InputStream in = Espeak.class.getResourceAsStream("/" + name);
        if (in == null) {
            throw new IOException("Piper cannot run on this kind of computer: there is no " + name);
        }
        return in;
    }
}
