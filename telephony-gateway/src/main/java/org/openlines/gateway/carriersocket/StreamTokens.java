package org.openlines.gateway.carriersocket;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.openlines.contracts.Calls;
import org.openlines.contracts.api.CallAdmissionApi;

/** Trades a socket's single-use token for its call. */
final class StreamTokens {
    private StreamTokens() {}

    /**
     * Never throws, so that a failure always closes the socket. The call's id is whatever the far end sent, and the
     * REST client throws at once on text that it cannot put in a path.
     */
    static CompletionStage<Calls.Connected> redeem(CallAdmissionApi queue, String callSid, String token) {
        try {
            return queue.connect(callSid, new Calls.Connect(token));
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }
}
