package org.openlines.gateway.audiosocket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class AudioSocketTest {
    @Test
    void messagesAreReadAsAsteriskDocumentsThem() {
        assertThat(read(HexFormat.of().parseHex("03000135" + "1000020102" + "000000"), 2))
                .containsExactly("3:35", "16:0102", "0:");
    }

    @Property(seed = "1", tries = 300)
    void anyBytesReadTheSameHoweverTheyAreSplit(
            @ForAll List<@IntRange(min = -1, max = 3) Integer> values, @ForAll @IntRange(min = 1, max = 9) int piece) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size());
        values.forEach(value -> bytes.put(value.byteValue()));

        assertThat(read(bytes.array(), piece)).isEqualTo(read(bytes.array(), values.size() + 1));
    }

    @Test
    void oneFrameLeavesEvery20MillisecondsWithOrWithoutAudio() {
        PbxPacer pacer = new PbxPacer(8_000, 0);
        short[] sound = new short[1_600];
        Arrays.fill(sound, (short) 1);
        pacer.add(sound);
        List<short[]> sent = new ArrayList<>();

        for (long nowMs = 0; nowMs < 1_000; nowMs += 7) {
            List<short[]> due = pacer.due(nowMs);
            assertThat(due).hasSizeLessThan(2);
            sent.addAll(due);
        }

        assertThat(sent).hasSize(50).filteredOn(frame -> frame[0] == 1).hasSize(10);
    }

    @Test
    void onlyListedAddressesAndNetworksAreAllowed() {
        var allowed = new PbxAllowList("192.0.2.7, 198.51.100.0/24 2001:db8::/32");

        assertThat(List.of("192.0.2.7", "198.51.100.255", "2001:db8::5")).allMatch(allowed::has);
        assertThat(List.of("192.0.2.8", "127.0.0.1", "::1", "")).noneMatch(allowed::has);
        assertThatThrownBy(() -> new PbxAllowList("pbx.invalid")).hasMessageContaining("\"pbx.invalid\"");
        assertThatThrownBy(() -> new PbxAllowList("192.0.2.0/33")).hasMessageContaining(PbxAllowList.SETTING);
    }

    @Property(seed = "1", tries = 300)
    void aBrokenListOfAddressesIsReadOrRefused(@ForAll Random random) {
        Parsing.readsOrRefuses(
                Broken.text(random, "192.0.2.7, 198.51.100.0/24 2001:db8::/32"),
                Settings.Invalid.class,
                list -> new PbxAllowList(list).has("192.0.2.7"));
    }

    private static List<String> read(byte[] bytes, int piece) {
        List<String> seen = new ArrayList<>();
        AudioSocketFraming messages = new AudioSocketFraming(
                (type, payload) -> seen.add(type + ":" + HexFormat.of().formatHex(payload)));
        for (int at = 0; at < bytes.length; at += piece) {
            messages.read(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + piece)));
        }
        return seen;
    }
}
