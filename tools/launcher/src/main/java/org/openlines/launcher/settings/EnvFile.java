package org.openlines.launcher.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.launcher.Failure;

/**
 * Reads {@code NAME=value} lines as any editor saves them. Nothing in a value is expanded, and no error repeats a
 * value, which may be a secret.
 */
public final class EnvFile {
    static final int MAX_BYTES = 64 * 1024;

    private static final Charset NOTEPAD_ANSI = Charset.forName("windows-1252");
    private static final Pattern SETTING = Pattern.compile("(?:export\\h+)?([A-Za-z_]\\w*)\\h*=(.*)", Pattern.DOTALL);
    private static final Pattern EDGES =
            Pattern.compile("^[\\h\\uFEFF\\u200B]++|(?<![\\h\\u200B\\x1A])[\\h\\u200B\\x1A]++$");
    private static final Pattern COMMENT = Pattern.compile("\\h#");

    /** Word processors turn straight quotes into curly ones. */
    private static final Map<Character, Character> QUOTES = Map.of('"', '"', '\'', '\'', '“', '”', '‘', '’');

    private EnvFile() {}

    public static Map<String, String> read(Path file) {
        if (Files.isDirectory(file)) {
            throw new Failure(file + " is a folder. Give a file of NAME=value lines, like .env.example.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return parse(file.toString(), in.readNBytes(MAX_BYTES + 1), System.err::println);
        } catch (NoSuchFileException e) {
            throw new Failure(file + " does not exist. Check the path, or copy .env.example there.", e);
        } catch (AccessDeniedException e) {
            throw new Failure("No permission to read " + file + ". Check its owner and mode.", e);
        } catch (IOException e) {
            throw new Failure("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    static Map<String, String> parse(String fileName, byte[] bytes, Consumer<String> warnings) {
        if (bytes.length > MAX_BYTES) {
            throw new Failure(fileName + " is larger than 64 KB. Is it the right file?");
        }
        Optional<Charset> wide = utf16(bytes);
        // Single bytes are decoded line by line, so that one line pasted in another encoding spoils no other.
        String text = new String(bytes, wide.orElse(StandardCharsets.ISO_8859_1));
        if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
            throw new Failure(fileName + " is not plain text. Save it as UTF-8 text.");
        }
        Map<String, String> values = new LinkedHashMap<>();
        int number = 0;
        for (String rawLine : text.lines().toList()) {
            number++;
            byte[] written = rawLine.getBytes(StandardCharsets.ISO_8859_1);
            Optional<String> exact = wide.isPresent() ? Optional.of(rawLine) : utf8(written);
            String line = trim(exact.orElseGet(() -> new String(written, NOTEPAD_ANSI)));
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = fileName + ", line " + number;
            Matcher setting = SETTING.matcher(line);
            if (!setting.matches()) {
                throw new Failure(place + ": write NAME=value, or start the line with # to make it a comment.");
            }
            if (exact.isEmpty()) {
                warnings.accept("Warning: " + place + " is not Unicode, so " + setting.group(1)
                        + " was read as Windows-1252. Save the file as UTF-8.");
            }
            values.put(setting.group(1), value(setting.group(2), place + ": " + setting.group(1)));
        }
        return values;
    }

    private static String value(String written, String place) {
        String text = trim(written);
        Character closing = text.isEmpty() ? null : QUOTES.get(text.charAt(0));
        if (closing == null) {
            return trim(COMMENT.split(written, 2)[0]);
        }
        StringBuilder value = new StringBuilder();
        for (int i = 1; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == closing) {
                String rest = trim(text.substring(i + 1));
                if (!rest.isEmpty() && !rest.startsWith("#")) {
                    throw new Failure(place + " goes on after its closing quote. Put the whole value in quotes.");
                }
                return value.toString();
            }
            // A quote that ends the line closes the value even after a backslash, as in a Windows folder.
            boolean escapedQuote = closing == '"' && text.startsWith("\\\"", i) && text.indexOf('"', i + 2) >= 0;
            value.append(escapedQuote ? text.charAt(++i) : next);
        }
        throw new Failure(place + " opens a quote and does not close it on that line.");
    }

    private static String trim(String text) {
        return EDGES.matcher(text).replaceAll("");
    }

    /** By its mark, or by the zero byte that goes with a plain first letter. */
    private static Optional<Charset> utf16(byte[] bytes) {
        if (bytes.length < 2) {
            return Optional.empty();
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        boolean big = (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0);
        return big ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    private static Optional<String> utf8(byte[] bytes) {
        try {
            return Optional.of(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }
}
