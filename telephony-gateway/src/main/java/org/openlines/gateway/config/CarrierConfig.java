package org.openlines.gateway.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithName;
import io.smallrye.config.WithParentName;
import java.util.Optional;
import org.openlines.service.config.SettingMappings;

/**
 * The carriers' settings. The first of each group turns that carrier on. The others are text here, because they are
 * checked only for a carrier that is on.
 */
@ConfigMapping(prefix = SettingMappings.PREFIX)
public interface CarrierConfig {
    @WithParentName
    TwilioSettings twilio();

    @WithParentName
    SignalWireSettings signalWire();

    @WithParentName
    TelnyxSettings telnyx();

    /** Signs the simulator's webhooks. */
    @WithName("OPENLINES_SIMULATOR_TOKEN")
    Optional<String> simulatorToken();

    interface TwilioSettings {
        @WithName("TWILIO_AUTH_TOKEN")
        Optional<String> authToken();

        @WithName("TWILIO_ACCOUNT_SID")
        Optional<String> accountSid();

        @WithName("TWILIO_PHONE_NUMBER")
        Optional<String> phoneNumbers();

        @WithName("TWILIO_API_URL")
        Optional<String> apiUrl();
    }

    interface SignalWireSettings {
        @WithName("SIGNALWIRE_SIGNING_KEY")
        Optional<String> signingKey();

        @WithName("SIGNALWIRE_PROJECT_ID")
        Optional<String> projectId();

        @WithName("SIGNALWIRE_TOKEN")
        Optional<String> token();

        @WithName("SIGNALWIRE_SPACE")
        Optional<String> space();

        @WithName("SIGNALWIRE_PHONE")
        Optional<String> phoneNumbers();

        /** Overrides the address of the space. */
        @WithName("SIGNALWIRE_API_URL")
        Optional<String> apiUrl();

        /** {@code l16}, the default, or {@code pcmu}. */
        @WithName("SIGNALWIRE_CODEC")
        Optional<String> codec();

        /** {@code little}, the default, or {@code big}. */
        @WithName("SIGNALWIRE_L16_BYTE_ORDER")
        Optional<String> byteOrder();
    }

    interface TelnyxSettings {
        @WithName("TELNYX_PUBLIC_KEY")
        Optional<String> publicKey();

        @WithName("TELNYX_ACCOUNT_SID")
        Optional<String> accountSid();

        @WithName("TELNYX_API_KEY")
        Optional<String> apiKey();

        /** The TeXML application that the numbers belong to. */
        @WithName("TELNYX_APPLICATION_SID")
        Optional<String> applicationSid();

        @WithName("TELNYX_PHONE_NUMBER")
        Optional<String> phoneNumbers();

        @WithName("TELNYX_API_URL")
        Optional<String> apiUrl();
    }
}
