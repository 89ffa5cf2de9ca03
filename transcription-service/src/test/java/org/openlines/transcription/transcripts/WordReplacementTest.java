package org.openlines.transcription.transcripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WordReplacementTest {
    @Test
    void aTurnCannotBeGrownBeyondItsLimit() {
        WordReplacement doubling = WordReplacement.inAnyCase("a", "a a", 7);

        assertThat(doubling.applyTo("a a")).isEqualTo("a a a a");
        assertThatThrownBy(() -> doubling.applyTo("a a.")).hasMessageContaining("longer than 7");
        assertThat(doubling.applyTo("was longer before")).isEqualTo("was longer before");
    }
}
