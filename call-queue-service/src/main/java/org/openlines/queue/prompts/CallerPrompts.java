package org.openlines.queue.prompts;

import java.util.List;

/** Everything that the studio says to callers. Each sentence is voiced once and cached, so few of them vary. */
public final class CallerPrompts {
    public static final String AIR_NOTICE = "Your call may be recorded and aired.";
    public static final String RECORDING_NOTICE = "This call may be recorded.";
    public static final String WELCOME = "Thanks for calling.";
    public static final String CALLING_GUEST = "Hello, this is the studio calling for the show.";
    public static final String CALLING_BACK = "Hello, this is the studio calling you back.";
    public static final String ASK_CONSENT = "To agree, say yes or press 1. To decline, say no or press 9.";
    public static final String AGREED = "Thank you.";
    public static final String DECLINED = "You will not be recorded or aired. To change your mind, press 1.";
    public static final String DECLINED_RECORDING = "This call will not be recorded.";

    public static final String NEXT = "You're next.";
    public static final String ON_AIR = "You're on the air.";
    public static final String BACK_ON_HOLD = "You're back on hold.";
    public static final String ALL_BUSY = "Please hold, and we'll be with you shortly.";
    public static final String LONG_WAIT = "We're sorry about the long wait.";
    public static final String PRESS_FOR_CALLBACK = "To keep your place and have us call you back, press 2.";
    public static final String PRESS_FOR_VOICEMAIL = "To leave a message instead, press 3.";

    public static final String FULL = "Thanks for calling. We're sorry, all our lines are busy.";
    public static final String CLOSED = "Thanks for calling. We're sorry, the lines are closed.";
    public static final String QUEUE_CLOSED =
            "Thank you for holding. We're sorry, we can't take any more calls in this show.";
    public static final String CANNOT_TAKE = "We're sorry, we can't take your call right now.";
    public static final String TRY_LATER = "Please try again later. Goodbye.";
    public static final String NEEDS_INVITATION =
            "Calling in takes an invitation link that is still valid. Ask the studio for one.";
    public static final String MESSAGE_NOTICE = "Messages are recorded, and may be played on the air.";
    public static final String LEAVE_MESSAGE = "Please leave a message after the tone.";
    public static final String PRESS_TO_AGREE = "To agree and leave a message, press 1.";
    public static final String MESSAGE_WITHDRAWN = "Nothing that you said in a message has been kept.";
    public static final String GOODBYE = "Thank you. Goodbye.";
    public static final String WILL_CALL_BACK = "We have kept your place, and will call you back. Goodbye.";

    public static final String ASK_PIN = "Enter your PIN, then press the hash key.";
    public static final String WRONG_PIN = "That PIN is wrong.";
    public static final String HOST_WAITS =
            "Waiting for the next caller. Press the hash key to end a call and take the next.";
    public static final String HOST_HAS_CALLER = "Here is the next caller.";
    public static final String THROUGH_TO_HOST = "You're through to the studio.";

    public static final String APOLOGY =
            "Sorry we couldn't take your call to the show. Thanks for ringing, and do try again. "
                    + "Reply STOP to get no more texts.";

    /** What nearly every caller hears, the most urgent first. */
    public static final List<String> USUAL = List.of(WELCOME, AIR_NOTICE, ON_AIR, NEXT);

    /** A place is said exactly up to the first of these, and after that as "at least". */
    private static final int[] PLACES = {30, 50, 100, 200};

    public static final int FARTHEST_PLACE = PLACES[PLACES.length - 1] + 1;

    private CallerPrompts() {}

    public static String place(int place) {
        for (int i = PLACES.length - 1; i >= 0; i--) {
            if (place > PLACES[i]) {
                return "There are at least " + PLACES[i] + " callers ahead of you.";
            }
        }
        return "You are number " + place + " in line.";
    }

    public static String expectedWait(double seconds) {
        long minutes = seconds < 600 ? Math.round(seconds / 60) : 5 * Math.round(seconds / 300);
        if (minutes > 60) {
            return "The wait is more than an hour.";
        }
        return minutes <= 1 ? "The wait is about a minute." : "The wait is about " + minutes + " minutes.";
    }
}
