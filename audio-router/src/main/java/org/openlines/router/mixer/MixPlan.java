package org.openlines.router.mixer;

import org.jspecify.annotations.Nullable;

/**
 * One setting of the matrix: a gain from each source to each destination. Air, mix-minus, cue, talkback, the waiting
 * room and device channels are all values in it. Nothing changes it once the mixer has it.
 *
 * <p>The sources are the seats, then music and effects. The destinations are each seat's return, then the channels.
 *
 * @param air each source's gain into the programme
 * @param sends by destination, then source
 * @param callerDuck the gain of a caller on air while a host speaks
 * @param musicDuck the gain of music while anyone on air speaks
 * @param feedsHold whether anyone on hold listens to the programme
 */
public record MixPlan(
        @Nullable Seat[] seats, float[] air, float[][] sends, float callerDuck, float musicDuck, boolean feedsHold) {
    public static final int SEATS = 64;
    public static final int CHANNELS = 32;
    public static final int MUSIC_LEFT = SEATS;
    public static final int MUSIC_RIGHT = SEATS + 1;
    public static final int EFFECTS = SEATS + 2;
    public static final int SOURCES = SEATS + 3;
    public static final int DESTINATIONS = SEATS + CHANNELS;

    /**
     * @param fader for the meter; the gains already hold it
     * @param kept whether it may be recorded
     * @param listens whether it is sent its return
     */
    public record Seat(
            ChannelStrip strip, String name, VoiceChain.Stages stages, float fader, boolean kept, boolean listens) {}

    public static MixPlan empty(float callerDuck, float musicDuck, boolean feedsHold) {
        return new MixPlan(
                new Seat[SEATS],
                new float[SOURCES],
                new float[DESTINATIONS][SOURCES],
                callerDuck,
                musicDuck,
                feedsHold);
    }

    /** The destination of a device channel, which counts from 1. */
    public static int channel(int number) {
        return SEATS + number - 1;
    }

    /** Whether nobody is there to speak or listen. */
    public boolean isVacant() {
        for (Seat seat : seats) {
            if (seat != null) {
                return false;
            }
        }
        return !feedsHold;
    }
}
