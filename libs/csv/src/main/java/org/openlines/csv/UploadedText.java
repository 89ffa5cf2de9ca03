package org.openlines.csv;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/**
 * A text file in UTF-8, UTF-16 or a code page, decoded, with line feeds for line ends.
 *
 * @param note for the user, where the encoding was guessed
 */
record UploadedText(String text, @Nullable String note) {
    private static final char UNREADABLE = '\uFFFD';
    private static final Pattern OTHER_SCRIPT = Pattern.compile("\\P{ASCII}{4}");

    /** Composing a run of accents takes the square of its length. */
    private static final Pattern PILED_ACCENTS = Pattern.compile("(?<!\\p{M})\\p{M}{101}");

    private static final Pattern LINE_END = Pattern.compile("(?<!\r)\r++\n|\r");

    /** @throws Problem if it is not text, or its encoding cannot be told */
    static UploadedText of(byte @Nullable [] file, @Nullable String encoding) {
        byte[] bytes = file == null ? new byte[0] : file;
        Optional<String> exact = decode(bytes, encoding);
        String text = exact.orElseGet(() -> asWestern(bytes));
        if (text.indexOf('\0') >= 0 || PILED_ACCENTS.matcher(text).find()) {
            throw Problem.badRequest("The file is not text. Save the sheet as CSV.");
        }
        String note = exact.isPresent()
                ? null
                : "The file is not Unicode, so it was read as Windows-1252. If letters look wrong, save it as CSV UTF-8,"
                        + " or name its encoding, and import it again.";
        String cleaned = Normalizer.normalize(text, Normalizer.Form.NFC)
                .replace("\uFEFF", "")
                .replace("\u001A", "");
        return new UploadedText(LINE_END.matcher(cleaned).replaceAll("\n"), note);
    }

    private static Optional<String> decode(byte[] bytes, @Nullable String encoding) {
        Charset charset = marked(bytes).orElseGet(() -> named(encoding));
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            if (encoding != null || marked(bytes).isPresent()) {
                throw Problem.badRequest("The file is not valid " + charset.name() + ". Save it as CSV UTF-8.");
            }
            return Optional.empty();
        }
    }

    /** Excel's plain CSV in the West. Damaged UTF-8 and other scripts would come out as nonsense, so they are refused. */
    private static String asWestern(byte[] bytes) {
        String western = new String(bytes, Charset.forName("windows-1252"));
        if (western.indexOf('\0') >= 0) {
            return western;
        }
        String unicode = new String(bytes, StandardCharsets.UTF_8);
        long damaged = unicode.chars().filter(c -> c == UNREADABLE).count();
        if (unicode.chars().filter(c -> c > 127).count() >= 2 * damaged) {
            long line = unicode.substring(0, unicode.indexOf(UNREADABLE) + 1)
                    .lines()
                    .count();
            throw Problem.badRequest(
                    "Line " + line + " holds a byte that is not UTF-8, as the rest is. Mend it, or name the encoding.");
        }
        if (western.indexOf(UNREADABLE) >= 0 || OTHER_SCRIPT.matcher(western).find()) {
            throw Problem.badRequest(
                    "The file is neither Unicode nor Western text. Save it as CSV UTF-8, or name its encoding, such as encoding=windows-1251.");
        }
        return western;
    }

    private static Optional<Charset> marked(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return Optional.of(StandardCharsets.UTF_8);
        } else if (start.equals("\u00FF\u00FE\0\0")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (start.matches("(?s)\u00FF\u00FE.*|[^\0]\0[^\0]\0")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (start.matches("(?s)\u00FE\u00FF.*|\0[^\0]\0[^\0]")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static Charset named(@Nullable String encoding) {
        try {
            return encoding == null ? StandardCharsets.UTF_8 : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("encoding is not one that is known. Give one such as windows-1251.");
        }
    }
}
