package org.openlines.queue.call;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/**
 * One call: its {@link CallState}, the {@link CallDialogue} that the studio is having with the caller, and the parts
 * that outlast a change of state. Change a call only as handed out by a {@code BoardChange}, which notices what differs.
 */
public final class Call {
    private final CallIdentity identity;
    private final CallerCard card;
    private final QueuePlace place;
    private final StreamConnection stream;
    private final CallGreeting greeting;
    private final CallConsent consent;
    private final AssignedAgent agent;
    private final AirTime airTime;
    private final OutboundDial dial;
    private final FallbackOffer fallback;
    private final CallTimers timers;
    private final PublishedLine published;

    private String sid;
    private CallState state;
    private Instant stateSince;
    private CallDialogue dialogue;
    private ScreeningProgress screening;
    private @Nullable String showId;
    private @Nullable String partner;
    private Instant lastKeyAt;

    private Call(StoredCall stored) {
        identity = new CallIdentity(stored);
        card = stored.card;
        place = new QueuePlace(stored);
        stream = new StreamConnection(stored);
        greeting = new CallGreeting(stored);
        consent = new CallConsent(stored);
        agent = new AssignedAgent(stored);
        airTime = new AirTime(stored);
        dial = new OutboundDial(stored);
        fallback = new FallbackOffer(stored);
        timers = new CallTimers(stored);
        published = new PublishedLine(stored);
        sid = stored.sid;
        state = stored.readState();
        stateSince = stored.stateSince;
        dialogue = stored.readDialogue();
        screening = stored.readScreening();
        showId = stored.showId;
        partner = stored.partner;
        lastKeyAt = stored.lastKeyAt;
    }

    /** A new call, of which nothing else is known yet. */
    public static Call ringing(String sid, Instant now, double order) {
        StoredCall blank = new StoredCall();
        blank.sid = sid;
        blank.arrivedAt = now;
        blank.stateSince = now;
        blank.order = order;
        return new Call(blank);
    }

    public static Call fromJson(String json) {
        return new Call(Json.read(json, StoredCall.class));
    }

    /** The document that Redis keeps. */
    public String toJson() {
        StoredCall stored = new StoredCall();
        identity.writeTo(stored);
        stored.card = card;
        place.writeTo(stored);
        stream.writeTo(stored);
        greeting.writeTo(stored);
        consent.writeTo(stored);
        agent.writeTo(stored);
        airTime.writeTo(stored);
        dial.writeTo(stored);
        fallback.writeTo(stored);
        timers.writeTo(stored);
        published.writeTo(stored);
        stored.sid = sid;
        stored.writeState(state);
        stored.stateSince = stateSince;
        stored.writeDialogue(dialogue);
        stored.writeScreening(screening);
        stored.showId = showId;
        stored.partner = partner;
        stored.lastKeyAt = lastKeyAt;
        return Json.text(stored);
    }

    public String sid() {
        return sid;
    }

    /** Only for {@code BoardChange.rename}, which also moves the call on the board. */
    public void rename(String newSid) {
        sid = newSid;
    }

    public CallIdentity identity() {
        return identity;
    }

    public CallerCard card() {
        return card;
    }

    public QueuePlace place() {
        return place;
    }

    public StreamConnection stream() {
        return stream;
    }

    public CallGreeting greeting() {
        return greeting;
    }

    public CallConsent consent() {
        return consent;
    }

    public AssignedAgent agent() {
        return agent;
    }

    public AirTime airTime() {
        return airTime;
    }

    public OutboundDial dial() {
        return dial;
    }

    public FallbackOffer fallback() {
        return fallback;
    }

    public CallTimers timers() {
        return timers;
    }

    public PublishedLine published() {
        return published;
    }

    public CallState state() {
        return state;
    }

    /** When the state began; for {@link CallState.AwaitingCallback}, the earliest time to dial. */
    public Instant stateSince() {
        return stateSince;
    }

    /** Begins a state, and cancels the {@code QUIET} and {@code LIMIT} timers of the one before. */
    public void enter(CallState next, Instant since) {
        state = next;
        stateSince = since;
        timers.cancel(CallTimer.QUIET);
        timers.cancel(CallTimer.LIMIT);
    }

    /** Replaces the state, but keeps {@link #stateSince} and the timers. */
    public void continueAs(CallState updated) {
        state = updated;
    }

    public CallDialogue dialogue() {
        return dialogue;
    }

    public void continueDialogue(CallDialogue next) {
        dialogue = next;
    }

    public boolean inDialogue() {
        return !(dialogue instanceof CallDialogue.None);
    }

    public boolean screeningReached(ScreeningProgress step) {
        return screening.compareTo(step) >= 0;
    }

    /** Screening never goes back, so an earlier step changes nothing. */
    public void advanceScreening(ScreeningProgress step) {
        if (!screeningReached(step)) {
            screening = step;
        }
    }

    /** Null for a call that belongs to no show. */
    public @Nullable String showId() {
        return showId;
    }

    public void assignToShow(@Nullable String id) {
        showId = id;
    }

    /** The sid of the call that this one is bridged with. */
    public @Nullable String partner() {
        return partner;
    }

    public void bridgeWith(Call other) {
        partner = other.sid();
        other.partner = sid;
    }

    /** Ends this call's side of the bridge. */
    public void leavePartner() {
        partner = null;
    }

    /** Notes a key press. Returns false if it is no later than the last one, and so a repeated event. */
    public boolean acceptKeyAt(Instant at) {
        boolean fresh = at.isAfter(lastKeyAt);
        if (fresh) {
            lastKeyAt = at;
        }
        return fresh;
    }

    /** Whether it is on the lines and has not ended. */
    public boolean live() {
        return state.isLine() && !(state instanceof CallState.Ended);
    }

    /** Whether it has a place in the queue, for the show or for an agent. */
    public boolean waiting() {
        boolean unanswered = state instanceof CallState.Ringing
                || state instanceof CallState.Screening
                || state instanceof CallState.Holding
                || state instanceof CallState.Talkback;
        return unanswered && identity.isCallerOrGuest() && partner == null && !agent.leased() && !inDialogue();
    }

    public boolean onAir() {
        return state instanceof CallState.OnAir;
    }

    /** Whether the voice may be recorded and aired. Someone whom the studio dialled must have heard the notice first. */
    public boolean mayBeRecorded() {
        return consent.agreed() && (greeting.heard() || !identity.isOutbound());
    }

    /** Whether a spoken yes or no is being listened for. */
    public boolean listeningForConsent() {
        return timers.isSet(CallTimer.CONSENT);
    }
}
