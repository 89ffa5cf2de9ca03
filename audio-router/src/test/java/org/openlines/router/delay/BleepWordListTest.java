package org.openlines.router.delay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BleepWordListTest {
    @Property(seed = "1", tries = 500)
    void everyUsableEntryIsFoundWhereItIsSaid(@ForAll Random random) {
        String entry = Broken.text(random, "Darn it", "sacré*", "o'clock’s", "馬鹿");

        assertThat(Parsing.<Boolean>reads(
                        entry, word -> new BleepWordList(List.of(word)).foundIn("Well " + word + " then")))
                .isEqualTo(BleepWordList.isUsable(entry));
    }
}
