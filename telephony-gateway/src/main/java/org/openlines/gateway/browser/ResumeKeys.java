package org.openlines.gateway.browser;

import org.openlines.security.Secrets;

/** A browser's proof that a call is its own: an HMAC, which any replica can check and none has to store. */
final class ResumeKeys {
    private final String secret;

    ResumeKeys(String secret) {
        this.secret = secret;
    }

    String of(String callSid) {
        return Secrets.sign(secret, "call-in/" + callSid);
    }

    boolean fits(String callSid, String key) {
        return Secrets.matches(of(callSid), key);
    }
}
