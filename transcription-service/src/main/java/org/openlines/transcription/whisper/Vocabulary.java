package org.openlines.transcription.whisper;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openlines.contracts.Json;

/** Whisper's text tokens. A token's bytes are held as a Latin-1 string, because one may be part of a character. */
final class Vocabulary {
    private static final Pattern PIECES = Pattern.compile(" ?\\p{L}+| ?\\p{N}+| ?[^\\s\\p{L}\\p{N}]+");

    private final String[] tokens;

    /** Ids in the order of their bytes: a search needs no map of fifty thousand entries. */
    private final int[] sorted;

    /** @param count the id of the end token, below which all ids are text */
    Vocabulary(Path file, int count) throws IOException {
        tokens = new String[count];
        Arrays.fill(tokens, "");
        try (JsonParser parser = Json.MAPPER.createParser(file.toFile())) {
            parser.nextToken();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                int id = parser.nextIntValue(-1);
                if (id >= 0 && id < count) {
                    tokens[id] = bytesOf(key);
                }
            }
        }
        if (Arrays.stream(tokens).allMatch(String::isEmpty)) {
            throw new IOException(file.getFileName() + " holds no tokens");
        }
        sorted = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(id -> tokens[id]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    String decode(List<Integer> ids) {
        StringBuilder bytes = new StringBuilder();
        ids.forEach(id -> bytes.append(tokens[id]));
        return new String(bytes.toString().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    /** Byte-pair encoding. Ids are in the order in which pairs were merged, so the lowest merges first. */
    List<Integer> encode(String text) {
        List<Integer> ids = new ArrayList<>();
        PIECES.matcher(text).results().forEach(piece -> {
            List<String> parts = new ArrayList<>();
            for (byte each : piece.group().getBytes(StandardCharsets.UTF_8)) {
                parts.add(String.valueOf((char) (each & 0xFF)));
            }
            for (int at = firstMerge(parts); at >= 0; at = firstMerge(parts)) {
                String right = parts.remove(at + 1);
                parts.set(at, parts.get(at) + right);
            }
            parts.stream().map(this::idOf).filter(id -> id < tokens.length).forEach(ids::add);
        });
        return ids;
    }

    private int firstMerge(List<String> parts) {
        int best = -1;
        int lowest = tokens.length;
        for (int at = 0; at + 1 < parts.size(); at++) {
            int id = idOf(parts.get(at) + parts.get(at + 1));
            if (id < lowest) {
                lowest = id;
                best = at;
            }
        }
        return best;
    }

    /** The count of tokens where there is no such token. */
    private int idOf(String bytes) {
        int low = 0;
        int high = sorted.length - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = tokens[sorted[middle]].compareTo(bytes);
            if (order == 0) {
                return sorted[middle];
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return tokens.length;
    }

    /** GPT-2's alphabet moves the bytes that do not print to code points from 256 on. */
    private static String bytesOf(String key) {
        char[] bytes = key.toCharArray();
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 323) {
                bytes[i] = 173;
            } else if (bytes[i] >= 256) {
                bytes[i] = (char) (bytes[i] - (bytes[i] <= 288 ? 256 : 162));
            }
        }
        return new String(bytes);
    }
}
