package org.openlines.gateway.call;

import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Event;

/**
 * One registration of a call with the switchboard, through which its socket and session report. Safe from any thread.
 */
public final class CallHandle {
    private final GatewaySwitchboard switchboard;
    private final String callSid;
    private final String streamId;

    CallHandle(GatewaySwitchboard switchboard, String callSid, String streamId) {
        this.switchboard = switchboard;
        this.callSid = callSid;
        this.streamId = streamId;
    }

    public String callSid() {
        return callSid;
    }

    /** Runs on the thread that sessions are confined to, unless that is overrun. */
    public void run(Runnable task) {
        switchboard.offer(task);
    }

    public void publish(Event event) {
        switchboard.publish(event);
    }

    public void announced(String announcementId, boolean heard) {
        publish(new CallEvent.Announced(callSid, announcementId, heard));
    }

    /** Anything but one key of a keypad is ignored. */
    public void keyPressed(String digit) {
        if (digit.matches("[0-9*#A-D]")) {
            publish(new CallEvent.KeyPressed(callSid, digit));
        }
    }

    /** The socket is gone, while the call may live on. */
    public void lost() {
        switchboard.release(this, new CallEvent.StreamLost(callSid, streamId));
    }

    public void hungUp() {
        switchboard.release(this, new CallEvent.CallEnded(callSid, "completed"));
    }

    /** Closes the socket so that the caller comes back through a new one. The queue is told of no loss. */
    public void move() {
        switchboard.release(this, null);
    }

    /** As {@link #run}, for what has no effect before the next tick. */
    void runBeforeTick(Runnable task) {
        switchboard.defer(task);
    }

    int marginMs(long nowMs) {
        return switchboard.bursts().marginMs(nowMs);
    }

    void heard(AudioFrame frame) {
        switchboard.heard(frame);
    }
}
