package org.openlines.bench.reply;

import java.util.List;

/**
 * What the model stand-in says. Each reply starts with a made-up place that no other reply has, and names it in every
 * sentence, so that no cache of speech can serve any part of it.
 */
final class Wording {
    /** With and without an early comma, since a side may start to speak at one. A persona answers after a question. */
    private static final List<String> SHORT = List.of(
            "# has that in stock today. Shall I ring #?",
            "# is our nearest branch, I believe. Would # do?",
            "# can help you with that. Do you know #?",
            "#, our main office, deals with that. Shall I try #?");

    static final String LONG = "# is the branch that I would try first for that."
            + " The people at # have been there for a good many years and know the whole range."
            + " You can reach # by the early train or by the bus that leaves from the market."
            + " On most days # stays open until well after six in the evening.";

    private static final List<String> HEADS = List.of(("Mar Tal Ben Cor Dal Fen Hal Jor Kel Lor Nor Per Ros Sel Tor Val"
                    + " Wen Bran Gar Lin Ash Bel Cam Dun El Glen Kir Mel New Red Stan Wil")
            .split(" ", -1));
    private static final List<String> TAILS = List.of(("ton ley wick ford by dale field more ham wood well bridge brook"
                    + " bourne combe croft den gate hill holt land low mead mouth port ridge shaw stead stone thorpe way")
            .split(" ", -1));

    private int made;

    /** The form of the reply to the nth turn, which is the same for every side. */
    static String form(int turn) {
        return SHORT.get(turn % SHORT.size());
    }

    synchronized String newPlace() {
        int number = made++;
        StringBuilder place = new StringBuilder(HEADS.get(number % HEADS.size()));
        // The two lists' sizes share no factor, so the pairs repeat only when all are used up.
        place.append(TAILS.get(number % TAILS.size()));
        for (int round = number / (HEADS.size() * TAILS.size()); round > 0; round /= TAILS.size()) {
            place.append(TAILS.get(round % TAILS.size()));
        }
        return place.toString();
    }
}
