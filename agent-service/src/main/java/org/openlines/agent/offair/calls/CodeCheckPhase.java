package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallOutcome;

/** Verifies who answered: the purpose of the call is withheld until the six-digit code has been keyed. */
final class CodeCheckPhase implements AgentCallPhase {
    static final String ASK = "Please key in your six digit code.";
    private static final int TRIES = 3;

    private final AgentLeg leg;
    private final String code;
    private final FreeTalkPhase talk;
    private final AgentCallEnding ending;
    private final StringBuilder keyed = new StringBuilder();
    private int failures;
    private int reminders;

    CodeCheckPhase(AgentLeg leg, String code, FreeTalkPhase talk, AgentCallEnding ending) {
        this.leg = leg;
        this.code = code;
        this.talk = talk;
        this.ending = ending;
    }

    @Override
    public void begin() {
        leg.say(ASK);
    }

    @Override
    public void answer(String words) {
        if (++reminders <= TRIES) {
            leg.say("Please use the keys on your phone.");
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
                leg.say("Thank you.");
                talk.begin();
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
            leg.say(why + " " + ASK);
        } else {
            ending.hangUp(AgentCallOutcome.NOT_VERIFIED, why + " I have to end the call. Goodbye.");
        }
    }
}
