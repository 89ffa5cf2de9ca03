package org.openlines.bench.reply;

import java.util.OptionalDouble;
import org.openlines.bench.Usage;

/** Something that answers the phone with an AI. */
interface Side {
    String GREETING = "Hello?";

    /** The system prompt, whose last sentence tells the model stand-in which line is asking. */
    static String prompt(String mark) {
        return "You answer the phone for a chain of shops. Keep your answers short. " + mark;
    }

    String name();

    /**
     * Returns once the call is connected.
     *
     * @param seat from 0, and different for calls that are open at once
     */
    Line dial(Speech speech, int seat);

    Usage usage();

    /** When this side judged a turn to be over, in milliseconds from the end of its speech, if it tells. */
    default OptionalDouble turnEndMillis(Turn turn) {
        return OptionalDouble.empty();
    }
}
