package org.openlines.service.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithConverter;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.microprofile.config.spi.Converter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;

class SettingMappingsTest {
    @ConfigMapping(prefix = SettingMappings.PREFIX)
    public interface Sample {
        @WithName("SEATS")
        @WithDefault("5")
        @Range(min = 0, max = 10)
        int seats();

        @WithName("CHANNELS")
        @Range(min = 2, max = 8)
        OptionalInt channels();

        @WithName("SCREENER")
        @WithDefault("on")
        boolean screener();

        @WithName("API_KEY")
        Optional<String> key();

        @WithName("API_URL")
        Optional<URI> url();

        @WithName("WAIT")
        Optional<@WithConverter(WaitConverter.class) Duration> patience();
    }

    public static final class WaitConverter implements Converter<Duration> {
        private static final long serialVersionUID = 1L;

        @Override
        public Duration convert(String text) {
            if (text.startsWith("-")) {
                throw new Settings.Invalid("WAIT cannot be negative.");
            }
            return Duration.ofSeconds(Long.parseLong(text));
        }
    }

    @Test
    void aBlankSettingIsUnset() {
        Sample blank = sample(Map.of("SEATS", " ", "CHANNELS", "", "SCREENER", "", "API_KEY", "\t", "WAIT", ""));

        assertThat(blank.seats()).isEqualTo(5);
        assertThat(blank.channels()).isEmpty();
        assertThat(blank.screener()).isTrue();
        assertThat(blank.key()).isEmpty();
        assertThat(blank.patience()).isEmpty();
    }

    @Test
    void valuesAreStrippedAndConverted() {
        Sample given = sample(Map.of(
                "SEATS", " 7 ", "CHANNELS", "2", "SCREENER", "No", "API_URL", "https://a.test/v1//", "WAIT", "4 "));

        assertThat(given.seats()).isEqualTo(7);
        assertThat(given.channels()).hasValue(2);
        assertThat(given.screener()).isFalse();
        assertThat(given.url()).contains(URI.create("https://a.test/v1"));
        assertThat(given.patience()).contains(Duration.ofSeconds(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a$b", "$$", "${HOME}", "${", "a\\b\\", "\\$", "a,b\\,c"})
    void aSecretArrivesUnchanged(String secret) {
        assertThat(sample(Map.of("API_KEY", secret)).key()).contains(secret);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        SEATS    | 11            | SEATS is "11": give a whole number from 0 to 10.
        CHANNELS | two           | CHANNELS is "two": give a whole number from 2 to 8.
        SCREENER | maybe         | SCREENER is "maybe": give on or off.
        API_URL  | user:secret@a | API_URL is not an address: give one that starts with http:// or https://.
        WAIT     | -1            | WAIT cannot be negative.
        WAIT     | secret        | WAIT cannot be used.
        """)
    void aBadValueIsNamedAsTheOperatorTypesIt(String name, String value, String message) {
        assertThatThrownBy(() -> sample(Map.of(name, value)))
                .isInstanceOf(Settings.Invalid.class)
                .hasMessage(message)
                .hasNoCause();
    }

    @Test
    void theSharedSettingsHaveTheDefaultsOfTheContracts() {
        StudioConfig studio = studio("TWILIO_WEBHOOK_BASE_URL", "https://old.test/");

        assertThat(studio.publicUrl()).contains(URI.create("https://old.test"));
        assertThat(studio.dataDir()).isEqualTo(Path.of("data"));
        for (Service service : Service.values()) {
            assertThat(studio.url(service)).isEqualTo(service.url(new Settings(Map.of())));
            assertThat(studio(service.urlSetting(), "http://a.test").url(service))
                    .hasHost("a.test");
        }
    }

    @Test
    void aMissingOrMalformedTokenIsNamedAndNotShown() {
        assertThatThrownBy(() -> SettingMappings.of(StudioConfig.class, new Settings(Map.of())))
                .hasMessage("OPENLINES_INTERNAL_TOKEN is not set.");
        assertThatThrownBy(() -> studio("OPENLINES_METRICS_TOKEN", "short"))
                .hasMessage(
                        "OPENLINES_METRICS_TOKEN must be 16 to 200 letters, digits and punctuation, without spaces.");
    }

    private static Sample sample(Map<String, String> values) {
        return SettingMappings.of(Sample.class, new Settings(values));
    }

    private static StudioConfig studio(String name, String value) {
        return SettingMappings.of(
                StudioConfig.class, new Settings(Map.of("OPENLINES_INTERNAL_TOKEN", "t", name, value)));
    }
}
