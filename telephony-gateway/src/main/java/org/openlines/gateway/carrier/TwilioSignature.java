package org.openlines.gateway.carrier;

import com.twilio.security.RequestValidator;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/** Checks Twilio's HMAC against the public address, since a tunnel hides the one that was signed. */
final class TwilioSignature {
    static final String HEADER = "X-Twilio-Signature";

    private final RequestValidator validator;
    private final URI gateway;

    TwilioSignature(String key, URI gateway) {
        this.validator = new RequestValidator(key);
        this.gateway = gateway;
    }

    boolean covers(WebhookRequest webhook, @Nullable String signature) {
        try {
            return signature != null && validator.validate(gateway + webhook.target(), webhook.fields(), signature);
        } catch (Problem | IllegalArgumentException e) {
            return false;
        }
    }

    /** Twilio signs the {@code wss} address, sometimes with a slash added, and with or without its port. */
    boolean coversUpgrade(WebhookRequest upgrade, String signature) {
        String secure = gateway.getPort() < 0 && gateway.getScheme().equals("https")
                ? gateway.toString().replaceFirst("^(https://[^/]+)", "$1:443")
                : gateway.toString();
        String url = secure + upgrade.target();
        String socketUrl = url.replaceFirst("^http", "ws");
        for (String signed : List.of(socketUrl, socketUrl + "/", url, url + "/")) {
            if (validator.validate(signed, Map.of(), signature)) {
                return true;
            }
        }
        return false;
    }
}
