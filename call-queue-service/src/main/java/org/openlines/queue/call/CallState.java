package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.LineState;

/** Where a call is in its life. Each state holds the data that has a meaning only in that state. */
public sealed interface CallState {
    /** The state as the other services know it. */
    LineState lineState();

    /** Whether the call is published as a line. */
    default boolean isLine() {
        return true;
    }

    /** Null until the call is over. */
    default @Nullable String endReason() {
        if (this instanceof Ended ended) {
            return ended.reason();
        }
        return this instanceof Gone gone ? gone.reason() : null;
    }

    /** Null unless it is a callback that the carrier has yet to take on. */
    default @Nullable CallbackPromise promise() {
        return null;
    }

    /** The headset in which the caller is cued or in talkback. */
    default @Nullable CueHeadset headset() {
        return null;
    }

    default @Nullable String headsetLeg() {
        CueHeadset headset = headset();
        return headset == null ? null : headset.leg();
    }

    /** As {@link #headsetLeg}, but null for a cue. */
    default @Nullable String talkbackLeg() {
        return this instanceof Talkback ? headsetLeg() : null;
    }

    /** The same state with the caller cued in this headset, or in none. Only holding and screening can be cued. */
    default CallState cuedIn(@Nullable CueHeadset headset) {
        return this;
    }

    /** A place in the queue, kept for someone who has hung up. */
    record AwaitingCallback(CallbackPromise promise) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.RINGING;
        }

        @Override
        public boolean isLine() {
            return false;
        }
    }

    /**
     * The carrier has been asked to place the call, and has not given its id yet.
     *
     * @param promise null unless it is a callback
     */
    record Dialling(@Nullable CallbackPromise promise) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.RINGING;
        }

        @Override
        public boolean isLine() {
            return false;
        }
    }

    /** Its first media stream has not connected yet. */
    record Ringing() implements CallState {
        @Override
        public LineState lineState() {
            return LineState.RINGING;
        }
    }

    record Holding(@Nullable CueHeadset headset, boolean inWaitingRoom) implements CallState {
        public Holding() {
            this(null, false);
        }

        @Override
        public LineState lineState() {
            return LineState.HOLDING;
        }

        /** A cue takes the caller out of the waiting room. */
        @Override
        public CallState cuedIn(@Nullable CueHeadset cue) {
            return new Holding(cue, inWaitingRoom && cue == null);
        }
    }

    /** With the AI screener. */
    record Screening(@Nullable CueHeadset headset) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.SCREENING;
        }

        @Override
        public CallState cuedIn(@Nullable CueHeadset cue) {
            return new Screening(cue);
        }
    }

    /**
     * In a private conversation off air.
     *
     * @param headset null if the other party is on a phone: see {@link Call#partner}
     */
    record Talkback(@Nullable CueHeadset headset) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.TALKBACK;
        }
    }

    /** @param channel of the sound device; null while none is free */
    record OnAir(@Nullable Integer channel) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.ON_AIR;
        }
    }

    record WithAgent() implements CallState {
        @Override
        public LineState lineState() {
            return LineState.WITH_AGENT;
        }
    }

    /** Out of the queue, and offered a message or a callback. The {@link CallDialogue} says how far that has got. */
    record Voicemail() implements CallState {
        @Override
        public LineState lineState() {
            return LineState.VOICEMAIL;
        }
    }

    /**
     * Over, and still shown as a line for a while.
     *
     * @param from the state in which it ended
     */
    record Ended(LineState from, String reason) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.ENDED;
        }
    }

    /**
     * A tombstone for a call that was refused or is long over, so that a repeated webhook gets the same answer.
     *
     * @param refusal what the caller is told
     * @param reason why the carrier says that it ended
     */
    record Gone(@Nullable String refusal, @Nullable String reason) implements CallState {
        @Override
        public LineState lineState() {
            return LineState.ENDED;
        }

        @Override
        public boolean isLine() {
            return false;
        }
    }
}
