package org.openlines.queue.call;

import org.openlines.contracts.Line;

/** The caller's consent to being recorded and aired. */
public final class CallConsent {
    private Line.Consent status;

    CallConsent(StoredCall stored) {
        status = stored.consent;
    }

    void writeTo(StoredCall stored) {
        stored.consent = status;
    }

    /** Forgets any earlier answer. */
    public void require(boolean needed) {
        status = needed ? Line.Consent.PENDING : Line.Consent.NOT_NEEDED;
    }

    /** Returns whether the answer differs from the last one. */
    public boolean answer(boolean yes) {
        Line.Consent before = status;
        status = yes ? Line.Consent.GIVEN : Line.Consent.REFUSED;
        return status != before;
    }

    public Line.Consent status() {
        return status;
    }

    public boolean needed() {
        return status != Line.Consent.NOT_NEEDED;
    }

    public boolean pending() {
        return status == Line.Consent.PENDING;
    }

    public boolean refused() {
        return status == Line.Consent.REFUSED;
    }

    /** Given, or not needed. */
    public boolean agreed() {
        return !pending() && !refused();
    }
}
