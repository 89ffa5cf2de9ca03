package org.openlines.agent.common.loop;

/** Work or a timer that can be cancelled. Cancelling it twice, or after it is done, does nothing. */
public interface Cancellable {
    Cancellable NOTHING = () -> {};

    void cancel();
}
