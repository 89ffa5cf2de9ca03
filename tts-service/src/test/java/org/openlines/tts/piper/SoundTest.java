package org.openlines.tts.piper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.Legs;
import org.openlines.tts.speech.Urgency;

class SoundTest {
    private static final int RATE = 22_050;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 7, 14, -1})
    void aVariantMovesPitchAndPaceApartWithoutClicks(int variant) {
        Timbre timbre = Timbre.of(variant);

        short[] out = timbre.paced(tone(200, 2 * RATE, 20_000), RATE);

        double seconds = (double) out.length / timbre.rate(RATE);
        long cycles = IntStream.range(1, out.length)
                .filter(i -> out[i - 1] < 0 && out[i] >= 0)
                .count();
        assertThat(seconds).isCloseTo(2 / timbre.pace(), withinPercentage(3));
        assertThat(cycles / seconds).isCloseTo(200 * timbre.pitch(), withinPercentage(2));
        assertThat(IntStream.range(1, out.length - RATE / 20)
                        .map(i -> Math.abs(out[i] - out[i - 1]))
                        .max()
                        .orElseThrow())
                .isLessThan(1_300);
    }

    @Test
    void twentyVariantsAllDiffer() {
        assertThat(IntStream.range(0, 20).mapToObj(Timbre::of)).doesNotHaveDuplicates();
    }

    @Test
    void aSentenceStartsAtOnceAndAtTelephoneLevel() {
        short[] raw = new short[2 * RATE];
        System.arraycopy(tone(200, RATE, 32_767), 0, raw, RATE / 2, RATE);

        short[] out = Finish.apply(raw, RATE, true);

        assertThat(IntStream.range(0, out.length)
                        .filter(i -> out[i] > 1_000)
                        .findFirst()
                        .orElseThrow())
                .isLessThan(RATE / 50);
        assertThat(IntStream.range(0, out.length).map(i -> out[i]).max().orElseThrow())
                .isCloseTo(4_634, withinPercentage(2));
    }

    @Test
    void theEngineGoesToWhoeverWouldFallSilentFirstAndToPromptsLast() throws InterruptedException {
        Instant now = Instant.EPOCH.plusSeconds(100);
        Map<String, Urgency> waiters = new LinkedHashMap<>();
        waiters.put("old prompt", Urgency.prompt(Instant.EPOCH));
        waiters.put("on air, with 5 s in hand", Urgency.conversation(Legs.persona("a"), now.plusSeconds(5)));
        waiters.put("off air", Urgency.conversation("call", now));
        waiters.put("on air", Urgency.conversation(Legs.persona("b"), now));
        Turnstile turnstile = new Turnstile();
        List<String> order = new CopyOnWriteArrayList<>();
        turnstile.enter(Urgency.prompt(now));
        waiters.forEach((name, urgency) -> {
            Thread thread = new Thread(() -> {
                try {
                    turnstile.enter(urgency);
                    order.add(name);
                    turnstile.leave();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            });
            thread.start();
            await().until(() -> thread.getState() == Thread.State.WAITING);
        });

        turnstile.leave();

        await().untilAsserted(() ->
                assertThat(order).containsExactly("on air", "off air", "on air, with 5 s in hand", "old prompt"));
    }

    private static short[] tone(double hertz, int count, int peak) {
        short[] samples = new short[count];
        for (int i = 0; i < count; i++) {
            samples[i] = (short) (peak * Math.sin(2 * Math.PI * hertz * i / RATE));
        }
        return samples;
    }
}
