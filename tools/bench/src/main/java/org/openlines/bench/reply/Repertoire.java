package org.openlines.bench.reply;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openlines.bench.speech.Clip;

/** Which clips are said. They are chosen by length alone, never by how a side does on them. */
record Repertoire(List<Utterance> all) {
    private static final Duration LONGEST_SHORT = Duration.ofMillis(5_500);

    /** Shortest first. */
    static Repertoire of(List<Clip> clips) {
        return new Repertoire(clips.parallelStream()
                .map(clip -> new Utterance(clip, clip.sound()))
                .sorted(Comparator.comparing(Utterance::speechEnd))
                .toList());
    }

    /** Turns of the length that callers take: at most this many, spread evenly from the shortest to the longest. */
    List<Utterance> usual(int count) {
        List<Utterance> usual = all.stream()
                .filter(one -> one.speechEnd().compareTo(LONGEST_SHORT) <= 0)
                .toList();
        if (usual.isEmpty()) {
            throw new IllegalArgumentException("None of the clips is shorter than 5.5 s.");
        }
        int taken = Math.min(count, usual.size());
        return IntStream.range(0, taken)
                .mapToObj(i -> usual.get(i * usual.size() / taken))
                .toList();
    }

    List<Utterance> shortest(int count) {
        return all.stream().limit(count).toList();
    }

    List<Utterance> longest(int count) {
        return all.subList(Math.max(0, all.size() - count), all.size());
    }

    /** Short ones, and as far as may be none of these. */
    List<Utterance> besides(List<Utterance> counted, int count) {
        return Stream.concat(all.stream().filter(one -> !counted.contains(one)), counted.stream())
                .limit(count)
                .toList();
    }
}
