package org.openlines.queue.call;

/** @param promisedOn the sid of the call on which the callback was asked for */
public record CallbackPromise(String promisedOn, int failedDials) {
    public CallbackPromise afterFailedDial() {
        return new CallbackPromise(promisedOn, failedDials + 1);
    }
}
