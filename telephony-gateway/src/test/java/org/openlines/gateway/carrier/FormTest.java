package org.openlines.gateway.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;

class FormTest {
    @Property(seed = "1", tries = 300)
    void brokenInputIsReadOrRefusedClearly(@ForAll @Chars({'a', '=', '&', '%', '2', 'F', '+', '\0', 'é'}) String body) {
        Throwable failure = catchThrowable(() -> WebhookRequest.form(body));

        assertThat(failure == null || failure instanceof Problem).isTrue();
    }

    @Test
    void aValueIsDecodedOnceAndAnEmptyOneIsKept() {
        assertThat(WebhookRequest.form("CallToken=%257B+a&FromCity="))
                .isEqualTo(Map.of("CallToken", "%7B a", "FromCity", ""));
    }

    @Test
    void thereIsALimitToTheFields() {
        String most = IntStream.range(0, Limit.most("Fields in a webhook"))
                .mapToObj(n -> n + "=")
                .collect(Collectors.joining("&"));

        assertThat(WebhookRequest.form(most)).hasSize(Limit.most("Fields in a webhook"));
        assertThatThrownBy(() -> WebhookRequest.form(most + "&more=")).hasMessageContaining("256 fields");
    }
}
