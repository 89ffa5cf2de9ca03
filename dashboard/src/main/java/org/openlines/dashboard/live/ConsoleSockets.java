package org.openlines.dashboard.live;

import org.openlines.sockets.SlowReaders;
import org.openlines.sockets.SocketAdmission.WriteLimits;

/** The close codes and write limits that the console's two sockets share. */
final class ConsoleSockets {
    static final int BAD_FRAME = 1003;
    static final int TOO_SLOW = 4000;
    static final int TAKEN_OVER = 4001;
    static final int REVOKED = 4003;
    static final String NO_LONGER_SIGNED_IN = "You have signed out, or your access was revoked.";

    /** With room for the snapshot of the longest queue. */
    static final WriteLimits WRITE_LIMITS =
            new WriteLimits(64 << 10, new SlowReaders(SlowReaders.USUAL_PATIENCE, 16 << 20));

    private ConsoleSockets() {}
}
