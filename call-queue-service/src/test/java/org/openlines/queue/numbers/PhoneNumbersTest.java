package org.openlines.queue.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.service.Problem;

class PhoneNumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (212) 555-0123       | US | +12125550123
            1.212.555.0123       | US | +12125550123
            +1 555 555 0123      | US | +15555550123
            tel:+1-212-555-0123  | US | +12125550123
            212–555–0123         | US | +12125550123
            ＋１２１２５５５０１２３ | GB | +12125550123
            1-800-FLOWERS        | US | +18003569377
            12125550123.0        | US | +12125550123
            011 44 20 7946 0958  | US | +442079460958
            0044 20 7946 0958    | US | +442079460958
            442079460958         | US | +442079460958
            +44 (0)20 7946 0958  | US | +442079460958
            020 7946 0958        | GB | +442079460958
            030/12345678         | DE | +493012345678
            """)
    void usualFormsAreUnderstood(String typed, String country, String e164) {
        assertThat(PhoneNumbers.typed(typed, country)).isEqualTo(e164);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            555-0123                     | area code
            12345                        | too few digits
            020 7946 0958                | too many digits
            +999 1234 5678               | country code
            1.21256E+10                  | spreadsheet
            212 555 0123 x45             | extension
            212 555 0123 / 212 555 0124  | more than one
            call me                      | not a phone number
            +266696687                   | withheld
            """)
    void theRestAreRefusedWithTheReason(String typed, String reason) {
        assertThatThrownBy(() -> PhoneNumbers.typed(typed, "US"))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Anonymous",
                "unknown",
                "",
                "+266696687",
                "+7378742833",
                "7378742833",
                "+86282452253",
                "client:x",
                "sip:+12125550123@example.com"
            })
    void withheldCallersAreNobodyInParticular(String from) {
        assertThat(PhoneNumbers.ofCaller(from, "US")).isEmpty();
    }

    @Test
    void anyTextGivesANumberOrARefusal() {
        Random random = new Random(7);
        String alphabet = "0123456789012345+()-. /x#*eE,;tel:\u202A\0٣";
        for (int i = 0; i < 3_000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(24), 0, alphabet.length()).forEach(at -> text.append(alphabet.charAt(at)));
            try {
                assertThat(PhoneNumbers.typed(text.toString(), "US")).matches("\\+\\d{5,20}");
            } catch (Problem refusal) {
                assertThat(refusal.status()).isEqualTo(400);
            }
        }
    }
}
