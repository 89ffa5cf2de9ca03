package org.openlines.audio;

/**
 * Samples on their way from one thread to another, with no lock and no allocation. Positions count from the first
 * sample ever written. The reader may look back at {@code history} samples that it has released.
 */
public final class SampleRing {
    private final float[] samples;
    private final int mask;
    private final int history;
    private volatile long written;
    private volatile long released;

    /** @param capacity a power of two */
    public SampleRing(int capacity, int history) {
        if (Integer.bitCount(capacity) != 1 || history >= capacity) {
            throw new IllegalArgumentException("A ring's capacity is a power of two, and more than its history");
        }
        samples = new float[capacity];
        mask = capacity - 1;
        this.history = history;
    }

    public long written() {
        return written;
    }

    public int room() {
        return (int) (samples.length - history - (written - released));
    }

    /** For the writer. Takes all of it, or none when there is no room. */
    public boolean offer(float[] in, int count) {
        if (count > room()) {
            return false;
        }
        long position = written;
        int start = (int) (position & mask);
        int first = Math.min(count, samples.length - start);
        System.arraycopy(in, 0, samples, start, first);
        System.arraycopy(in, first, samples, 0, count - first);
        written = position + count;
        return true;
    }

    /** For the reader, up to a {@link #written} that it has seen. */
    public float at(long position) {
        return samples[(int) (position & mask)];
    }

    /** For the reader, up to a {@link #written} that it has seen. */
    public void copy(long position, float[] out, int offset, int count) {
        int start = (int) (position & mask);
        int first = Math.min(count, samples.length - start);
        System.arraycopy(samples, start, out, offset, first);
        System.arraycopy(samples, 0, out, offset + first, count - first);
    }

    /** For the reader: it is done with all before this position. */
    public void release(long position) {
        released = position;
    }
}
