package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ReorderBufferTest {
    @Test
    void swapsArePutRightAndALostMessageIsNotWaitedForLong() {
        List<Long> out = new ArrayList<>();
        ReorderBuffer<Long> reorder = new ReorderBuffer<>(out::add);

        List.of(1L, 3L, 2L, 2L, 5L, 6L, 7L, 8L, 9L, 4L).forEach(number -> reorder.add(number, number));

        assertThat(out).containsExactly(1L, 2L, 3L, 5L, 6L, 7L, 8L, 9L);
    }

    @Property(seed = "1", tries = 300)
    void whateverArrivesLeavesInOrderAndOnce(@ForAll List<@LongRange(min = -3, max = 30) Long> numbers) {
        List<Long> out = new ArrayList<>();
        ReorderBuffer<Long> reorder = new ReorderBuffer<>(out::add);

        numbers.forEach(number -> reorder.add(number, number));
        int released = out.size();
        reorder.flush();

        assertThat(out).isSorted().doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(released + ReorderBuffer.WINDOW);
    }
}
