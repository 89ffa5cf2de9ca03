package org.openlines.tts.piper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.Legs;
import org.openlines.tts.speech.SynthesisBuffer;
import org.openlines.tts.speech.SynthesisPriority;

class SoundTest {
    private static final int RATE = 22_050;

    @Test
    void twentyVariantsAllDiffer() {
        assertThat(IntStream.range(0, 20).mapToObj(Timbre::of)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {256, 6_144, 3 * RATE})
    void aSentenceStartsAtOnceAndAtTelephoneLevelInPiecesOfAnySize(int size) {
        float[] raw = new float[3 * RATE];
        System.arraycopy(tone(200, RATE, 0.4f), 0, raw, RATE / 2, RATE);
        LoudnessNormalizer finish = new LoudnessNormalizer(LoudnessNormalizer.gainFor(raw), RATE);
        SynthesisBuffer take = new SynthesisBuffer();

        for (int from = 0; from < raw.length; from += size) {
            take.write(finish.next(Arrays.copyOfRange(raw, from, Math.min(raw.length, from + size))), RATE);
        }
        take.write(finish.end(true), RATE);

        short[] out = take.at(RATE);
        assertThat(IntStream.range(0, out.length)
                        .filter(i -> out[i] > 1_000)
                        .findFirst()
                        .orElseThrow())
                .isLessThan(RATE / 50);
        assertThat(peak(out)).isCloseTo(4_634, withinPercentage(2));
        assertThat(out.length * 1_000 / RATE).isBetween(1_200, 1_250);
    }

    @Test
    void aPeakThatTheGainDidNotExpectIsNotClipped() {
        assertThat(peak(new LoudnessNormalizer(3, RATE).next(tone(200, RATE, 1))))
                .isBetween(20_000, 27_000);
    }

    @Test
    void soundThatIsSlowToMakeIsKeptUntilItWillNotRunDry() {
        SynthesisBuffer quick = new SynthesisBuffer();
        SynthesisBuffer slow = new SynthesisBuffer();
        Prebuffer slowly = new Prebuffer(slow, RATE);

        new Prebuffer(quick, RATE).add(new short[RATE / 5], Duration.ofMillis(20));
        slowly.add(new short[RATE / 5], Duration.ofMillis(150));
        assertThat(quick.at(RATE)).hasSize(RATE / 5);
        assertThat(slow.at(RATE)).isEmpty();

        slowly.add(new short[RATE], Duration.ofMillis(350));
        slowly.add(new short[RATE], Duration.ofMillis(900));
        assertThat(slow.at(RATE)).hasSize(2 * RATE + RATE / 5);
    }

    @Test
    void theEngineGoesToWhoeverWouldFallSilentFirstAndToPromptsLast() throws InterruptedException {
        Instant now = Instant.EPOCH.plusSeconds(100);
        Map<String, SynthesisPriority> waiters = new LinkedHashMap<>();
        waiters.put("old prompt", SynthesisPriority.prompt(Instant.EPOCH));
        waiters.put("on air, with 5 s in hand", SynthesisPriority.conversation(Legs.persona("a"), now.plusSeconds(5)));
        waiters.put("off air", SynthesisPriority.conversation("call", now));
        waiters.put("on air", SynthesisPriority.conversation(Legs.persona("b"), now));
        PriorityLock lock = new PriorityLock();
        List<String> order = new CopyOnWriteArrayList<>();
        lock.acquire(SynthesisPriority.prompt(now));
        waiters.forEach((name, priority) -> {
            Thread thread = new Thread(() -> {
                try {
                    lock.acquire(priority);
                    order.add(name);
                    lock.release();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            });
            thread.start();
            await().until(() -> thread.getState() == Thread.State.WAITING);
        });

        lock.release();

        await().untilAsserted(() ->
                assertThat(order).containsExactly("on air", "off air", "on air, with 5 s in hand", "old prompt"));
    }

    private static int peak(short[] samples) {
        return IntStream.range(0, samples.length).map(i -> samples[i]).max().orElseThrow();
    }

    private static float[] tone(double hertz, int count, float peak) {
        float[] samples = new float[count];
        for (int i = 0; i < count; i++) {
            samples[i] = (float) (peak * Math.sin(2 * Math.PI * hertz * i / RATE));
        }
        return samples;
    }
}
