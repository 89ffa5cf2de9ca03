package org.openlines.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static Settings with(String value) {
        return new Settings(Map.of("NAME", value));
    }

    @Test
    void aBlankValueIsUnset() {
        assertThat(with(" ").number("NAME", 5, 1, 9)).isEqualTo(5);
        assertThatThrownBy(() -> with("").required("NAME")).hasMessage("NAME is not set.");
    }

    @Test
    void anErrorNamesTheSettingAndWhatItTakes() {
        assertThatThrownBy(() -> with("10").number("NAME", 5, 1, 9))
                .hasMessage("NAME is \"10\": give a whole number from 1 to 9.");
        assertThatThrownBy(() -> with("maybe").flag("NAME", true)).hasMessageContaining("on or off");
    }

    @Test
    void anAddressLosesItsTrailingSlashAndABadOneIsNotRepeated() {
        assertThat(with("https://example.com/v1/").url("NAME")).contains(URI.create("https://example.com/v1"));
        assertThatThrownBy(() -> with("user:secret@example.com").url("NAME"))
                .hasMessageContaining("NAME is not an address")
                .hasMessageNotContaining("secret");
    }
}
