package org.openlines.agent.offair.calls;

import java.util.regex.Pattern;
import org.openlines.contracts.Line;

/** Recognises an opt-out: the person that an agent rang asks not to be called again. */
final class DoNotCallDetector {
    private static final Pattern OPT_OUT =
            Pattern.compile("(?i)\\b(stop (calling|phoning|ringing)|(do not|don['’]t|never)"
                    + " (call|phone|ring) (me|us|here|this number|again)(?! (back )?(before|after|until|at|on|tomorrow))"
                    + "|take (me|us|my number) off|remove (me|my number))\\b");

    private DoNotCallDetector() {}

    static boolean optsOut(Line line, String words) {
        return line.direction() == Line.Direction.OUTBOUND
                && OPT_OUT.matcher(words).find();
    }
}
