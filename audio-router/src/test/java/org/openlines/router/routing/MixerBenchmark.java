package org.openlines.router.routing;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.MixedFrame;

/** One 20 ms cycle with 16 legs who all talk at once, over music. {@code docs/audio.md} has the command. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class MixerBenchmark {
    private static final int LEGS = 16;

    private final MixerWarmUp mixing = new MixerWarmUp(LEGS);
    private final MixerWarmUp whole = new MixerWarmUp(LEGS);

    /** All that the mixer's thread does, and the copying of each leg's frame into its jitter buffer. */
    @Benchmark
    public MixedFrame cycle() {
        mixing.refill();
        return mixing.mix();
    }

    /** With what the threads on either side of it do: resampling in and out, and packing for Kafka. */
    @Benchmark
    public AiredFrame cycleWithResampling() {
        whole.receive();
        whole.mix();
        return whole.send();
    }
}
