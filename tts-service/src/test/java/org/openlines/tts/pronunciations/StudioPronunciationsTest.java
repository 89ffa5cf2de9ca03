package org.openlines.tts.pronunciations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.testing.Limit;
import org.openlines.tts.pronunciations.StudioPronunciations.Entry;

class StudioPronunciationsTest {
    @TempDir
    Path folder;

    @Test
    void aWordHasOneFormAndAnotherReplicaSeesIt() {
        StudioPronunciations one = new StudioPronunciations(folder.resolve("list.json"));
        StudioPronunciations other = new StudioPronunciations(folder.resolve("list.json"));
        one.replace(StudioPronunciations.parse("\uFEFF# names\r\nNguyen = win \r\n\r\nSQL=sequel"));
        assertThat(other.byWord()).isEqualTo(Map.of("Nguyen", "win", "SQL", "sequel"));

        one.add(List.of(new Entry("nguyen", "noo-yen")));
        assertThat(one.removeAll(List.of("sql", "absent"))).isOne();

        assertThat(other.byWord()).isEqualTo(Map.of("nguyen", "noo-yen"));
    }

    @Test
    void everyBadLineIsNamed() {
        String text =
                "a=b\nno sign\n=x\n" + "w".repeat(Entry.MAX_WORD) + "=x\n" + "w".repeat(Entry.MAX_WORD + 1) + "=x";

        assertThatThrownBy(() -> StudioPronunciations.parse(text))
                .hasMessageContainingAll("line 2", "line 3", "line 5")
                .hasMessageNotContainingAny("line 1", "line 4");
    }

    @Test
    void aChangeBeyondTheLimitChangesNothing() {
        StudioPronunciations list = new StudioPronunciations(folder.resolve("list.json"));
        list.replace(IntStream.range(0, Limit.most("The studio's pronunciations"))
                .mapToObj(i -> new Entry("w" + i, "s"))
                .toList());

        assertThatThrownBy(() -> list.add(List.of(new Entry("more", "s")))).hasMessageContaining("the most is 2000");
        assertThat(list.byWord()).hasSize(Limit.most("The studio's pronunciations"));
    }
}
