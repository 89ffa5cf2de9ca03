package org.openlines.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class FieldsTest {
    private final Fields fields = new Fields();

    @Test
    void aRefusalNamesSoManyFieldsAndSaysThatThereAreMore() {
        int most = Limit.most("Fields named in one refusal");
        IntStream.rangeClosed(1, most).forEach(n -> fields.reject("line " + n, "is wrong"));
        assertThatThrownBy(fields::check).hasMessageEndingWith("line " + most + " is wrong.");

        fields.reject("the next", "is wrong");
        assertThatThrownBy(fields::check).hasMessageEndingWith("line " + most + " is wrong; and more.");
    }

    @Test
    void aTextThatIsTooLongGoesNoFurtherWhole() {
        assertThat(fields.text("name", "abcdef", 4)).isEqualTo("abcd");
        assertThatThrownBy(fields::check).hasMessage("name is longer than 4 characters.");
    }
}
