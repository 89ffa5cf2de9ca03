package org.openlines.gateway.carrier;

/** A REST request that a carrier did not carry out, or not for certain. The message may hold a phone number. */
public final class CarrierFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        /** Not processed, so another carrier may be asked. */
        UNAVAILABLE,
        /** The credentials are wrong; not processed. */
        DENIED,
        /** It may have been carried out, and so must not be repeated. */
        UNCERTAIN,
        REFUSED,
        OPTED_OUT,
        /** No such call or number, or the call is over. */
        GONE
    }

    private final Kind kind;

    public CarrierFailure(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    static void unlessGone(Runnable request) {
        try {
            request.run();
        } catch (CarrierFailure e) {
            if (e.kind() != Kind.GONE) {
                throw e;
            }
        }
    }
}
