package org.openlines.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SecretsTest {
    @Test
    void hashesAndSignaturesKeepTheirStoredEncodings() {
        assertThat(Secrets.hashHex("abc"))
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
        assertThat(Secrets.saltedHash("salt", "sécret")).isEqualTo("Yz5oLGpSjh+zxLjTzOV4C7EJ9iEZQ9CBAeYLDglU4T0=");
        assertThat(Secrets.sign("Jefe", "what do ya want for nothing?"))
                .isEqualTo("W9zBRr9gdU5qBCQmCJV1x1oAPwidJzmDnexYuWTsOEM");
    }

    @Test
    void randomValuesHaveTheirLengthAndAlphabetAndDoNotRepeat() {
        assertThat(Stream.generate(() -> Secrets.randomToken(32)).limit(100))
                .doesNotHaveDuplicates()
                .allMatch(token -> token.matches("[A-Za-z0-9_-]{43}"));
        assertThat(Secrets.randomHex(24)).matches("[0-9a-f]{48}");
        assertThat(Stream.generate(() -> Secrets.randomDigits(6)).limit(100))
                .allMatch(code -> code.matches("[0-9]{6}"));
    }

    @Test
    void onlyTheSameTextMatches() {
        assertThat(Secrets.matches("secret", "secret")).isTrue();
        assertThat(Stream.of("secreT", "secre", "secret ", "", null))
                .noneMatch(given -> Secrets.matches("secret", given));
    }
}
