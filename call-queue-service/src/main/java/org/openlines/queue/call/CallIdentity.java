package org.openlines.queue.call;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;

/** Who is on a call, in what role, and how it reached the studio. */
public final class CallIdentity {
    private static final String BROWSER = "browser";

    private String carrier;
    private String phone;
    private @Nullable String number;
    private Line.Direction direction;
    private boolean simulated;
    private Instant arrivedAt;
    private Line.Role role;
    private boolean hostsOnAir;
    private @Nullable String browserId;
    private @Nullable String invitationId;

    CallIdentity(StoredCall stored) {
        carrier = stored.carrier;
        phone = stored.phone;
        number = stored.number;
        direction = stored.direction;
        simulated = stored.simulated;
        arrivedAt = stored.arrivedAt;
        role = stored.role;
        hostsOnAir = stored.hostsOnAir;
        browserId = stored.browserId;
        invitationId = stored.invitationId;
    }

    void writeTo(StoredCall stored) {
        stored.carrier = carrier;
        stored.phone = phone;
        stored.number = number;
        stored.direction = direction;
        stored.simulated = simulated;
        stored.arrivedAt = arrivedAt;
        stored.role = role;
        stored.hostsOnAir = hostsOnAir;
        stored.browserId = browserId;
        stored.invitationId = invitationId;
    }

    public void arrived(Calls.Arrival arrival, @Nullable String e164, Instant at) {
        carrier = arrival.carrier();
        simulated = arrival.simulated();
        browserId = arrival.browserId();
        phone = arrival.from();
        number = e164;
        arrivedAt = at;
    }

    /** For a callback that is not being dialled yet. */
    public void reachableAt(String e164) {
        phone = e164;
        number = e164;
    }

    public void dialling(String address, @Nullable String e164, Instant at) {
        direction = Line.Direction.OUTBOUND;
        phone = address;
        number = e164;
        arrivedAt = at;
    }

    public void placedBy(Calls.Dialled dialled) {
        direction = Line.Direction.OUTBOUND;
        carrier = dialled.carrier();
        simulated = dialled.simulated();
    }

    public void invitedBy(String invitation) {
        invitationId = invitation;
    }

    public void takeRole(Line.Role next) {
        role = next;
    }

    public void becomePhoneHost(boolean onAir) {
        role = Line.Role.PHONE_HOST;
        hostsOnAir = onAir;
    }

    public String carrier() {
        return carrier;
    }

    /** As the carrier gave it, or as it was dialled. */
    public String phone() {
        return phone;
    }

    /** In E.164; null if it is withheld or is no phone number. */
    public @Nullable String number() {
        return number;
    }

    public Line.Direction direction() {
        return direction;
    }

    public boolean isOutbound() {
        return direction == Line.Direction.OUTBOUND;
    }

    public boolean simulated() {
        return simulated;
    }

    public Instant arrivedAt() {
        return arrivedAt;
    }

    public Line.Role role() {
        return role;
    }

    public boolean isCallerOrGuest() {
        return role == Line.Role.CALLER || role == Line.Role.GUEST;
    }

    public boolean isPhoneHost() {
        return role == Line.Role.PHONE_HOST;
    }

    /** Whether this phone host takes callers on air, rather than in private. */
    public boolean hostsOnAir() {
        return hostsOnAir;
    }

    public boolean isFromBrowser() {
        return carrier.equals(BROWSER);
    }

    /** From a browser caller's cookie. */
    public @Nullable String browserId() {
        return browserId;
    }

    public @Nullable String invitationId() {
        return invitationId;
    }
}
