package org.openlines.gateway.call;

import org.openlines.contracts.CallCommand.Announce;
import org.openlines.contracts.Line;
import org.openlines.contracts.SpeechEvent;

/** A call that this gateway holds, in sound or in text. Called on the {@link CallThread} only. */
public interface CallSession {
    /** Why a session is being closed. */
    enum Ending {
        /** The line has ended. */
        OVER,
        /** The call goes on through another stream, here or on another gateway. */
        MOVED
    }

    void follow(Line line, long nowMs);

    /** A fader or a mute has changed, which a far end with a screen shows. */
    default void mixerChanged() {}

    void announce(Announce announce, long nowMs);

    void press(String digits);

    void speech(SpeechEvent event, long nowMs);

    void tick(long nowMs);

    /** Called last. The socket may be closed already. */
    void close(Ending ending, long nowMs);
}
