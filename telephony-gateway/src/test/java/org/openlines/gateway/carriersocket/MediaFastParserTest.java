package org.openlines.gateway.carriersocket;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MediaFastParserTest {
    private static final String USUAL = """
            {"event":"media","sequenceNumber":"2","media":{"track":"inbound","chunk":"1","payload":"/v7+"},"streamSid":"MZ1"}""";

    @Test
    void theUsualMessageGivesItsAudio() {
        assertThat(MediaFastParser.payload(USUAL)).contains("/v7+");
    }

    @Test
    void anythingElseIsLeftToTheParser() {
        assertThat(MediaFastParser.payload(USUAL.replace("inbound", "outbound")))
                .isEmpty();
        assertThat(MediaFastParser.payload(USUAL.replace("/", "\\/"))).isEmpty();
        assertThat(MediaFastParser.payload(USUAL.replace(":\"media\"", ":\"mark\"")))
                .isEmpty();
        assertThat(MediaFastParser.payload(USUAL.replace(",\"payload", "},\"other\":{\"payload")))
                .isEmpty();
        for (int length = 0; length <= USUAL.indexOf('}'); length++) {
            assertThat(MediaFastParser.payload(USUAL.substring(0, length))).isEmpty();
        }
    }
}
