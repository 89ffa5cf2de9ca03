package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallOutcome;

/** Says nothing of the call's business until the six digits have been keyed. */
final class CodeCheckPhase implements AgentCallPhase {
    static final String ASK = "Please key in your six digit code.";
    private static final int TRIES = 3;

    private final AgentCall call;
    private final String code;
    private final StringBuilder keyed = new StringBuilder();
    private int failures;
    private int reminders;

    CodeCheckPhase(AgentCall call, String code) {
        this.call = call;
        this.code = code;
    }

    @Override
    public void begin() {
        call.say(ASK);
    }

    @Override
    public void answer(String words) {
        if (++reminders <= TRIES) {
            call.say("Please use the keys on your phone.");
        } else {
            fail("I still need the code.");
        }
    }

    @Override
    public void key(String digit) {
        if (digit.equals("*")) {
            keyed.setLength(0);
        } else if (!digit.equals("#") && keyed.append(digit).length() == code.length()) {
            if (code.contentEquals(keyed)) {
                call.say("Thank you.");
                call.talk();
            } else {
                fail("That is not the code.");
            }
        }
    }

    @Override
    public void silence() {
        fail("I did not get a code.");
    }

    private void fail(String why) {
        keyed.setLength(0);
        if (++failures < TRIES) {
            call.say(why + " " + ASK);
        } else {
            call.hangUp(AgentCallOutcome.NOT_VERIFIED, why + " I have to end the call. Goodbye.");
        }
    }
}
