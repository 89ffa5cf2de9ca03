package org.openlines.queue.call;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/**
 * The flat JSON document in which Redis keeps a {@link Call}. Calls outlive an upgrade, so fields may be added, but not
 * renamed or given another meaning. The initial values are those of a new call.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class StoredCall {
    enum Kind {
        LIVE,
        DIALLING,
        CALLBACK,
        GONE
    }

    enum Step {
        NONE,
        PIN,
        OFFER,
        RECORDING,
        GOODBYE
    }

    Kind kind = Kind.LIVE;
    String sid = "";
    long version;
    String published = "";
    String carrier = "";
    String phone = "";

    @Nullable
    String number;

    Line.Direction direction = Line.Direction.INBOUND;
    boolean simulated;
    Line.Role role = Line.Role.CALLER;

    @Nullable
    String showId;

    LineState state = LineState.RINGING;
    Instant arrivedAt = Instant.EPOCH;
    Instant stateSince = Instant.EPOCH;
    double order;
    Line.Hold hold = Line.Hold.UNSCREENED;
    Line.@Nullable Hold waitsAs;
    boolean locked;

    @Nullable
    Integer channel;

    @Nullable
    Instant airedFrom;

    @Nullable
    Instant airedUntil;

    @Nullable
    String endReason;

    @Nullable
    LineState endedIn;

    CallerCard card = new CallerCard();
    String token = "";
    boolean tokenUsed;

    @Nullable
    String streamId;

    boolean connected;

    @Nullable
    String refusal;

    List<String> greeting = List.of();
    boolean told;
    int tellings;
    boolean greeted;
    Line.Consent consent = Line.Consent.NOT_NEEDED;

    @Nullable
    String agentId;

    @Nullable
    String jobId;

    @Nullable
    String answeredBy;

    boolean textOnly;
    boolean leased;
    boolean hostedElsewhere;
    boolean music;

    @Nullable
    String partner;

    @Nullable
    String dialledFor;

    @Nullable
    String monitor;

    @Nullable
    String monitorBegunBy;

    @Nullable
    String briefedOn;

    @Nullable
    String browserId;

    @Nullable
    String invitationId;

    boolean screenerTried;
    boolean screenerSpoke;
    boolean talkedToScreener;
    boolean inWaitingRoom;
    boolean toldNext;
    boolean metFullQueue;

    @Nullable
    Instant voicemailFrom;

    boolean askedForCallback;
    Duration callbackDelay = Duration.ZERO;

    @Nullable
    String promisedOn;

    int dialAttempts;
    Step step = Step.NONE;

    @Nullable
    String awaited;

    String digits = "";
    Instant lastKeyAt = Instant.EPOCH;
    int wrongPins;
    boolean hostsOnAir;
    Map<CallTimer, Instant> timers = Map.of();

    CallState readState() {
        CallbackPromise promise = promisedOn == null ? null : new CallbackPromise(promisedOn, dialAttempts);
        return switch (kind) {
            case CALLBACK -> new CallState.AwaitingCallback(Objects.requireNonNull(promise));
            case DIALLING -> new CallState.Dialling(promise);
            case GONE -> new CallState.Gone(refusal, endReason);
            case LIVE -> readLineState();
        };
    }

    private CallState readLineState() {
        CueHeadset headset = monitor == null ? null : new CueHeadset(monitor, monitorBegunBy);
        return switch (state) {
            case RINGING -> new CallState.Ringing();
            case SCREENING -> new CallState.Screening(headset);
            case HOLDING -> new CallState.Holding(headset, inWaitingRoom);
            case TALKBACK -> new CallState.Talkback(headset);
            case ON_AIR -> new CallState.OnAir(channel);
            case WITH_AGENT -> new CallState.WithAgent();
            case VOICEMAIL -> new CallState.Voicemail();
            case ENDED -> new CallState.Ended(Objects.requireNonNull(endedIn), Objects.requireNonNull(endReason));
        };
    }

    void writeState(CallState current) {
        state = current.lineState();
        endReason = current.endReason();
        CueHeadset headset = current.headset();
        if (headset != null) {
            monitor = headset.leg();
            monitorBegunBy = headset.begunBy();
        }
        CallbackPromise promise = current.promise();
        if (promise != null) {
            promisedOn = promise.promisedOn();
            dialAttempts = promise.failedDials();
        }
        if (current instanceof CallState.AwaitingCallback) {
            kind = Kind.CALLBACK;
        } else if (current instanceof CallState.Dialling) {
            kind = Kind.DIALLING;
        } else if (current instanceof CallState.Gone gone) {
            kind = Kind.GONE;
            refusal = gone.refusal();
        } else if (current instanceof CallState.Holding holding) {
            inWaitingRoom = holding.inWaitingRoom();
        } else if (current instanceof CallState.OnAir onAir) {
            channel = onAir.channel();
        } else if (current instanceof CallState.Ended ended) {
            endedIn = ended.from();
        }
    }

    CallDialogue readDialogue() {
        return switch (step) {
            case NONE -> new CallDialogue.None();
            case PIN -> new CallDialogue.EnteringPin(digits, wrongPins);
            case OFFER -> new CallDialogue.Offering(awaited);
            case RECORDING -> new CallDialogue.Recording();
            case GOODBYE -> new CallDialogue.SayingGoodbye(awaited);
        };
    }

    void writeDialogue(CallDialogue dialogue) {
        awaited = dialogue.awaited();
        if (dialogue instanceof CallDialogue.EnteringPin pin) {
            step = Step.PIN;
            digits = pin.digits();
            wrongPins = pin.wrongTries();
        } else if (dialogue instanceof CallDialogue.Offering) {
            step = Step.OFFER;
        } else if (dialogue instanceof CallDialogue.Recording) {
            step = Step.RECORDING;
        } else if (dialogue instanceof CallDialogue.SayingGoodbye) {
            step = Step.GOODBYE;
        }
    }

    ScreeningProgress readScreening() {
        if (talkedToScreener) {
            return ScreeningProgress.CALLER_ANSWERED;
        } else if (screenerSpoke) {
            return ScreeningProgress.SCREENER_SPOKE;
        }
        return screenerTried ? ScreeningProgress.TRIED : ScreeningProgress.NOT_STARTED;
    }

    void writeScreening(ScreeningProgress progress) {
        talkedToScreener = progress == ScreeningProgress.CALLER_ANSWERED;
        screenerSpoke = talkedToScreener || progress == ScreeningProgress.SCREENER_SPOKE;
        screenerTried = progress != ScreeningProgress.NOT_STARTED;
    }
}
