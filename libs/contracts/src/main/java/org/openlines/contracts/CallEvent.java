package org.openlines.contracts;

import org.jspecify.annotations.Nullable;

/** What telephony-gateway saw on a call. */
public sealed interface CallEvent extends Event {
    String callSid();

    @Override
    default String key() {
        return callSid();
    }

    /** The caller is gone, by a final status callback or a closed browser. */
    record CallEnded(String callSid, String reason) implements CallEvent {}

    /**
     * The media stream stopped or dropped, while the call may live on. It ends unless it is connected again in time.
     *
     * @param streamId from {@link Calls.Connected}, so that news of an old stream cannot detach a newer one
     */
    record StreamLost(String callSid, String streamId) implements CallEvent {}

    /** @param status the carrier's word: {@code initiated}, {@code ringing} or {@code in-progress} */
    record CallProgressed(
            String callSid, String status, @Nullable String answeredBy) implements CallEvent {}

    record KeyPressed(String callSid, String digit) implements CallEvent {}

    /** The announcement has been played out, or could not be. */
    record Announced(String callSid, String announcementId, boolean heard) implements CallEvent {}
}
