package org.openlines.router.mixer;

/**
 * Numbers the mixer's frames. They follow one another, so recordings are seamless; and they stay near the wall clock,
 * which a sound device's clock leaves by seconds a day, by slipping while the programme is quiet.
 */
final class FrameTimeline {
    private static final int SLIP_IN_QUIET = 15;
    private static final int SLIP_ANYWAY = 10 * Frames.PER_SECOND;
    private static final int QUIET_FRAMES = 25;

    private long frame;
    private int quietFor;
    private boolean waiting;

    /** After a rest or a stall. The timeline never runs backwards. */
    void skipTo(long wallFrame) {
        frame = Math.max(frame, wallFrame - 1);
    }

    void stamp(MixedFrame tick, long wallFrame, boolean quiet) {
        quietFor = quiet ? Math.min(QUIET_FRAMES, quietFor + 1) : 0;
        boolean pause = quietFor == QUIET_FRAMES;
        long behind = wallFrame - (frame + 1);
        waiting = pause && behind < (waiting ? 0 : -SLIP_IN_QUIET);
        if (behind > (pause ? SLIP_IN_QUIET : SLIP_ANYWAY)) {
            frame = wallFrame;
        } else if (!waiting) {
            frame++;
        }
        tick.frame = frame;
        tick.spare = waiting;
    }
}
