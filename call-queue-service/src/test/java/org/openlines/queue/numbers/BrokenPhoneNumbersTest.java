package org.openlines.queue.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BrokenPhoneNumbersTest {
    @Property(seed = "1", tries = 1000)
    void whatIsTypedOrSentBecomesE164OrIsRefused(@ForAll Random random) {
        String given = Broken.text(
                random,
                "+12125550123",
                "(212) 555-0123",
                "0044 20 7946 0958",
                "tel:+1-212-555-0123;ext=4",
                "2.12556E+09");

        Parsing.readsOrRefuses(given, Problem.class, text -> PhoneNumbers.typed(text, "US"))
                .ifPresent(number -> assertThat(number).matches("\\+[1-9]\\d+"));
        Parsing.reads(given, text -> PhoneNumbers.ofCaller(text, "GB"))
                .ifPresent(number -> assertThat(number).matches("\\+[1-9]\\d+"));
    }

    /** It is read while the lines are locked. */
    @Test
    void aMegabyteOfAccentsIsRefusedAtOnce() {
        assertThat(Parsing.readsOrRefuses(
                        "\u0301\u0316".repeat(1 << 18), Problem.class, text -> PhoneNumbers.typed(text, "US")))
                .isEmpty();
    }
}
