package org.openlines.agent.common.conversation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The pieces of one utterance and how long each lasts, from which the words that were heard are worked out. */
final class ReplyPieces {
    /** An ordinary pace, for a piece whose length has not been reported. */
    private static final long MILLIS_PER_CHARACTER = 65;

    private final List<String> pieces = new ArrayList<>();
    private final Map<Integer, Long> millis = new HashMap<>();

    /** Returns the piece's index. */
    int add(String piece) {
        pieces.add(piece);
        return pieces.size() - 1;
    }

    void voiced(int index, long durationMs) {
        millis.put(index, durationMs);
    }

    int size() {
        return pieces.size();
    }

    String text() {
        return String.join(" ", pieces);
    }

    long voicedMillis() {
        return millis.values().stream().mapToLong(Long::longValue).sum();
    }

    long expectedMillis() {
        return IntStream.range(0, pieces.size()).mapToLong(this::lengthOf).sum();
    }

    /** A word counts once all of it has been played. */
    String heardIn(long playedMs) {
        List<String> heard = new ArrayList<>();
        long left = playedMs;
        for (int i = 0; i < pieces.size() && left > 0; i++) {
            String piece = pieces.get(i);
            long length = lengthOf(i);
            int end = left >= length ? piece.length() : piece.lastIndexOf(' ', (int) (piece.length() * left / length));
            if (end > 0) {
                heard.add(piece.substring(0, end));
            }
            left -= length;
        }
        return String.join(" ", heard);
    }

    private long lengthOf(int index) {
        return millis.getOrDefault(index, pieces.get(index).length() * MILLIS_PER_CHARACTER);
    }
}
