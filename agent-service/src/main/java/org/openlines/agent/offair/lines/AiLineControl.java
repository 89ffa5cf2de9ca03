package org.openlines.agent.offair.lines;

import java.util.concurrent.CompletableFuture;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** What an AI asks of call-queue-service and, for a text to its owner, of the gateway. Nothing blocks, and results arrive on the loop. */
public interface AiLineControl {
    void report(String callSid, LineRequests.Screened card);

    CompletableFuture<Line> move(String callSid, LineRequests.Move move);

    CompletableFuture<Line> dial(LineRequests.Outbound call);

    CompletableFuture<Line> join(String callSid, String otherCallSid);

    void doNotCall(String callSid);

    CompletableFuture<?> textBack(String callSid, String body);

    void text(String number, String body);

    /** For a move whose outcome shows in the line itself. */
    default void send(String callSid, LineRequests.Destination to) {
        var unused = move(callSid, new LineRequests.Move(to, null, null));
    }
}
