package org.openlines.gateway.carrier;

import java.util.List;

/** A carrier's REST side. Every method blocks, is tried once, and throws {@link CarrierFailure}. */
public interface CarrierApi {
    /** How a number's webhooks stand, and how to change them. */
    interface Hooks {
        /** What differs from what the gateway needs, in words; empty when all is well. */
        List<String> faults();

        void mend();
    }

    /** The studio's numbers at this carrier, in E.164. */
    List<String> numbers();

    /** Returns the new call's id. */
    String dial(String from, String to, boolean detectMachine);

    /** A call that is over already is no failure. */
    void hangUp(String callSid);

    void text(String from, String to, String body);

    /** A cheap request that changes nothing. */
    void probe();

    Hooks hooks(String number);
}
