package org.openlines.gateway.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlainMediaTest {
    private static final String USUAL = """
            {"event":"media","sequenceNumber":"2","media":{"track":"inbound","chunk":"1","payload":"/v7+"},"streamSid":"MZ1"}""";

    @Test
    void theUsualMessageGivesItsAudio() {
        assertThat(PlainMedia.payload(USUAL)).contains("/v7+");
    }

    @Test
    void anythingElseIsLeftToTheParser() {
        assertThat(PlainMedia.payload(USUAL.replace("inbound", "outbound"))).isEmpty();
        assertThat(PlainMedia.payload(USUAL.replace("/", "\\/"))).isEmpty();
        assertThat(PlainMedia.payload(USUAL.replace(":\"media\"", ":\"mark\""))).isEmpty();
        assertThat(PlainMedia.payload(USUAL.replace(",\"payload", "},\"other\":{\"payload")))
                .isEmpty();
        for (int length = 0; length <= USUAL.indexOf('}'); length++) {
            assertThat(PlainMedia.payload(USUAL.substring(0, length))).isEmpty();
        }
    }
}
