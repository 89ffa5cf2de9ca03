package org.openlines.gateway.call;

import org.openlines.contracts.Line;
import org.openlines.gateway.playout.PlayoutLink;

/** A caller's socket, as their leg sees it. */
public interface CallerConnection extends PlayoutLink {
    /** Whether the carrier asks for new instructions once the socket closes, and can say words itself. */
    boolean resumesWithInstructions();

    /** For a far end that shows how the call stands. */
    default void show(Line line) {}

    void close(CallSession.Ending ending);
}
