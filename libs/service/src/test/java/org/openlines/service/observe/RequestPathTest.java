package org.openlines.service.observe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RequestPathTest {
    @Test
    void aTemplateHoldsNoValue() {
        assertThat(new RequestPath("/api/queue/take/CA1").template("CA1")).isEqualTo("/api/queue/take/{call}");
        assertThat(new RequestPath("/internal/calls/v3%3Ax+y/connect").template("v3:x+y"))
                .isEqualTo("/internal/calls/{call}/connect");
        assertThat(new RequestPath("/api/twilio/voice").template("CA1")).isEqualTo("/api/twilio/voice");
        assertThat(new RequestPath("/api/blocklist/%2B12125550123").template("CA1"))
                .isEqualTo("/api/blocklist/*");
        assertThat(new RequestPath("/api/people/ada/notes").template(null)).isEqualTo("/api/people/*/*");
    }

    @Test
    void aBrokenEscapeIsJustText() {
        assertThat(new RequestPath("/api/%zz/CA1").segment("CA1"::equals)).contains("CA1");
    }

    @Test
    void onlyWhatACarrierWaitsForIsAWebhook() {
        assertThat(new RequestPath("/api/telnyx/status").kind()).isEqualTo("webhook");
        assertThat(new RequestPath("/api/twilio/music").kind()).isEqualTo("api");
        assertThat(new RequestPath("/internal/calls").kind()).isEqualTo("internal");
        assertThat(new RequestPath("/").kind()).isEqualTo("page");
    }
}
