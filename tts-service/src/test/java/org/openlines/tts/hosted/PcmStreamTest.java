package org.openlines.tts.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.audio.Wav;
import org.openlines.providers.ProviderFailure;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class PcmStreamTest {
    private final List<Short> played = new ArrayList<>();
    private final List<Integer> rates = new ArrayList<>();

    @Property(seed = "1", tries = 60)
    void aWavIsObeyedWhereverItIsCut(@ForAll @IntRange(min = 1, max = 120) int piece) {
        short[] stereo = new short[200];
        for (int i = 0; i < stereo.length; i++) {
            stereo[i] = (short) (i % 2 == 0 ? 100 : 300);
        }
        byte[] wav = Wav.of(stereo, 22_050, 2);
        byte[] tag = "LIST\4\0\0\0INFO".getBytes(StandardCharsets.US_ASCII);

        feed(
                ByteBuffer.allocate(wav.length + 2 * tag.length)
                        .put(wav, 0, 36)
                        .put(tag)
                        .put(wav, 36, wav.length - 36)
                        .put(tag)
                        .array(),
                piece);

        assertThat(played).hasSize(100).containsOnly((short) 200);
        assertThat(rates).containsOnly(22_050);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"detail\":\"no such voice\"}",
                "<!DOCTYPE html><title>502</title>",
                "ID3\4\0\0\0\0\0#TSSE\0\0\0\0",
                "OggS\0\2\0\0\0\0\0\0\0\0\0\0\0\0"
            })
    void whatIsNotPcmIsNeverPlayed(String body) {
        assertThatThrownBy(() -> feed(body.getBytes(StandardCharsets.ISO_8859_1), 3))
                .isInstanceOf(ProviderFailure.class);
        assertThat(played).isEmpty();
    }

    @Property(seed = "1", tries = 500)
    void aDamagedHeaderIsPlayedAtAUsableRateOrRefused(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] wav = Wav.of(new short[100], 16_000, 1);
        for (int i = 0; i < 3; i++) {
            wav[random.nextInt(44)] = (byte) random.nextInt();
        }
        try {
            feed(wav, 1 + random.nextInt(50));
            assertThat(rates).allMatch(rate -> rate >= 8_000 && rate <= 48_000);
        } catch (ProviderFailure refusal) {
            assertThat(refusal).hasMessageContaining("16-bit PCM");
        }
    }

    @Property(seed = "1", tries = 500)
    void anyDamageIsPlayedNoLongerThanItIsOrRefused(@ForAll Random random) {
        byte[] wav = Broken.bytes(random, Wav.of(new short[30], 16_000, 1 + random.nextInt(2)));
        int piece = 1 + random.nextInt(200);

        Parsing.readsOrRefuses(wav, ProviderFailure.class, bytes -> {
            feed(bytes, piece);
            return true;
        });

        assertThat(played).hasSizeLessThanOrEqualTo(wav.length / 2);
    }

    private void feed(byte[] bytes, int piece) {
        played.clear();
        rates.clear();
        PcmStream stream = new PcmStream((samples, rate) -> {
            rates.add(rate);
            for (short sample : samples) {
                played.add(sample);
            }
        });
        for (int from = 0; from < bytes.length; from += piece) {
            stream.accept(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + piece)));
        }
        stream.finish();
    }
}
