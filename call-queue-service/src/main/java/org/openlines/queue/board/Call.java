package org.openlines.queue.board;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/**
 * All that is known of one call, as Redis keeps it. It may be changed only as handed out by a {@link Change}, which
 * notices what differs. The other services see the {@link Line} that {@link Routing} makes of it.
 */
public final class Call {
    /** Only a {@code LIVE} call is a line. */
    public enum Kind {
        LIVE,
        /** The carrier has been asked for it, and has not given its id yet. */
        DIALLING,
        /** A place in the queue that is kept for someone who has hung up. */
        CALLBACK,
        /** Refused or long over: remembered so that a repeated webhook gets the same answer. */
        GONE
    }

    /** The dialogue that the studio itself is having with the caller. */
    public enum Step {
        NONE,
        PIN,
        OFFER,
        RECORDING,
        GOODBYE
    }

    public enum Timer {
        /** The stream's lease, or the wait for a stream. */
        STREAM,
        NOTICE,
        CONSENT,
        PLACE,
        /** The headset in which it is cued or talked back to is not in the mixer. */
        HEADSET,
        /** No sign of life from the screener, the agent or the caller who leaves a message. */
        QUIET,
        /** The longest that the current state or step may last. */
        LIMIT,
        REMOVE
    }

    public Kind kind = Kind.LIVE;
    public String sid = "";
    public long version;
    /** A digest of the line as last published. */
    public String published = "";

    public String carrier = "";
    public String phone = "";
    /** In E.164, and absent when it is withheld or no phone number. */
    public @Nullable String number;

    public Line.Direction direction = Line.Direction.INBOUND;
    public boolean simulated;
    public Line.Role role = Line.Role.CALLER;
    public @Nullable String showId;

    public LineState state = LineState.RINGING;
    public Instant arrivedAt = Instant.EPOCH;
    public Instant stateSince = Instant.EPOCH;
    public double order;
    public Line.Hold hold = Line.Hold.UNSCREENED;

    /** Set where it was moved among callers on another kind of hold: it waits with them, and keeps its own mark. */
    public Line.@Nullable Hold waitsAs;

    public boolean locked;
    public @Nullable Integer channel;
    public @Nullable Instant airedFrom;
    public @Nullable Instant airedUntil;
    public @Nullable String endReason;
    /** The state that it was in when it ended. */
    public @Nullable LineState endedIn;

    public CallerCard card = new CallerCard();

    public String token = "";
    public boolean tokenUsed;
    public @Nullable String streamId;
    public boolean connected;
    public @Nullable String refusal;

    public List<String> greeting = List.of();
    /** Whether the greeting was heard whole. */
    public boolean told;

    public int tellings;
    public boolean greeted;
    public Line.Consent consent = Line.Consent.NOT_NEEDED;

    /** The agent that has the call, or that it waits for. */
    public @Nullable String agentId;

    public @Nullable String jobId;
    public @Nullable String answeredBy;
    public boolean textOnly;
    /** Whether it counts against the limit of calls with agents. */
    public boolean leased;

    public boolean hostedElsewhere;
    public boolean music;

    /** The call that it is joined to. */
    public @Nullable String partner;
    /** The caller on whose behalf it was dialled. */
    public @Nullable String dialledFor;
    /** The leg in whose headset it is cued or talked back to. */
    public @Nullable String monitor;

    /** The user who began that, which may be a button box that acts for the headset's wearer. */
    public @Nullable String monitorBegunBy;

    /** As {@link #dialledFor}, but it stays, so that erasing that caller reaches this call's briefing. */
    public @Nullable String briefedOn;

    /** From a browser caller's cookie. */
    public @Nullable String browserId;

    public @Nullable String invitationId;

    public boolean screenerTried;
    public boolean screenerSpoke;
    public boolean talkedToScreener;
    public boolean inWaitingRoom;
    public boolean toldNext;
    public boolean metFullQueue;
    /** When the recording of their message began. */
    public @Nullable Instant voicemailFrom;

    public boolean askedForCallback;
    public Duration callbackDelay = Duration.ZERO;
    /** For a callback, the call on which it was asked for. */
    public @Nullable String promisedOn;

    public int dialAttempts;

    public Step step = Step.NONE;
    /** The announcement whose end moves the step on. */
    public @Nullable String awaited;

    public String digits = "";
    /** When the last key was pressed, which tells a repeated event from a repeated key. */
    public Instant lastKeyAt = Instant.EPOCH;

    public int wrongPins;
    public boolean hostsOnAir;

    public Map<Timer, Instant> timers = new LinkedHashMap<>();

    public Line.Hold waitsAs() {
        return waitsAs == null ? hold : waitsAs;
    }

    /** Its place in the one order that Next, the lists and the announcements follow, lowest first. */
    public double place() {
        return placeOf(order, waitsAs());
    }

    /** Each kind of hold has a range of its own, wider than the number of calls that a studio ever has. */
    public static double placeOf(double order, Line.Hold kind) {
        return order
                - switch (kind) {
                    case PRIORITY -> 2e9;
                    case SCREENED -> 1e9;
                    case UNSCREENED -> 0;
                };
    }

    /** The leg with which it is in talkback. */
    public @Nullable String talkbackLeg() {
        return state == LineState.TALKBACK ? monitor : null;
    }

    public boolean live() {
        return kind == Kind.LIVE && state != LineState.ENDED;
    }

    /** Whether it has a place in the queue, for the show or for an agent. */
    public boolean waiting() {
        boolean unanswered = state == LineState.RINGING
                || state == LineState.SCREENING
                || state == LineState.HOLDING
                || state == LineState.TALKBACK;
        boolean caller = role == Line.Role.CALLER || role == Line.Role.GUEST;
        return live() && unanswered && caller && partner == null && !leased && step == Step.NONE;
    }

    /** Whether the voice may be recorded and aired. Whoever the studio rang must have been told first. */
    public boolean cleared() {
        boolean agreed = consent == Line.Consent.NOT_NEEDED || consent == Line.Consent.GIVEN;
        return agreed && (told || direction == Line.Direction.INBOUND);
    }

    /** Whether a spoken yes or no is being listened for. */
    public boolean listeningForConsent() {
        return timers.containsKey(Timer.CONSENT);
    }
}
