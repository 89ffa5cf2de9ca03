package org.openlines.bench.reply;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.openlines.simulator.sound.Sound;

/**
 * When a caller hears sound, worked out from what reaches the carrier's socket: audio is played in order of arrival,
 * behind whatever is queued, and {@code clear} drops what has not been played. Times are {@link System#nanoTime}'s.
 */
final class Ear {
    private static final int SLICES_PER_SECOND = 200;

    /** Shorter silences lie within one utterance. */
    private static final long BREAK = Duration.ofMillis(250).toNanos();

    private record Span(long from, long to) {}

    private final int rate;
    private final List<Span> sounds = new ArrayList<>();
    private final long opened;
    private long playedUntil;

    Ear(int rate, long now) {
        this.rate = rate;
        opened = now;
        playedUntil = now;
    }

    synchronized void received(short[] samples, long now) {
        long start = Math.max(now, playedUntil);
        int slice = rate / SLICES_PER_SECOND;
        double audible = 32768 * Utterance.amplitude(Sound.AUDIBLE_DB);
        for (int from = 0; from < samples.length; from += slice) {
            int to = Math.min(samples.length, from + slice);
            long energy = 0;
            for (int i = from; i < to; i++) {
                energy += (long) samples[i] * samples[i];
            }
            if (2.0 * energy / (to - from) > audible * audible) {
                add(start + nanos(from), start + nanos(to));
            }
        }
        playedUntil = start + nanos(samples.length);
    }

    synchronized void cleared(long now) {
        sounds.removeIf(sound -> sound.from() >= now);
        sounds.replaceAll(sound -> new Span(sound.from(), Math.min(now, sound.to())));
        playedUntil = now;
    }

    /** When a sound first begins, out of silence, at or after this time. */
    synchronized OptionalLong onsetAfter(long time) {
        return sounds.stream()
                .mapToLong(Span::from)
                .filter(from -> from >= time)
                .findFirst();
    }

    /** The end of the last sound that is heard, at least in part, between these times. */
    synchronized OptionalLong endOfSoundWithin(long from, long to) {
        return sounds.stream()
                .filter(sound -> sound.from() < to && sound.to() > from)
                .mapToLong(Span::to)
                .max();
    }

    synchronized Duration soundSince(long time) {
        return Duration.ofNanos(sounds.stream()
                .mapToLong(sound -> Math.max(0, sound.to() - Math.max(time, sound.from())))
                .sum());
    }

    /** Negative while sound is queued. */
    synchronized Duration quietFor(long now) {
        return Duration.ofNanos(
                now - (sounds.isEmpty() ? opened : sounds.get(sounds.size() - 1).to()));
    }

    private void add(long from, long to) {
        int last = sounds.size() - 1;
        if (last >= 0 && from - sounds.get(last).to() < BREAK) {
            sounds.set(last, new Span(sounds.get(last).from(), to));
        } else {
            sounds.add(new Span(from, to));
        }
    }

    private long nanos(int samples) {
        return samples * 1_000_000_000L / rate;
    }
}
