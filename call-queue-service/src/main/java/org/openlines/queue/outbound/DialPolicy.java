package org.openlines.queue.outbound;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.service.Problem;

/** Which numbers the studio may dial, and how many a day. */
public final class DialPolicy {
    private DialPolicy() {}

    /** A SIP address as it is, or a typed number in E.164. */
    public static String address(BoardChange change, @Nullable String to) {
        return to != null && to.matches("sips?:\\S{3,200}") ? to : PhoneNumbers.typed(to, change.rules().country);
    }

    /** Why this address may not be dialled; empty if it may. */
    public static Optional<String> refusal(BoardChange change, String to) {
        if (!to.startsWith("+")) {
            return Optional.empty();
        }
        LineRules rules = change.rules();
        String country = PhoneNumbers.country(to);
        if (PhoneNumbers.isPremium(to)) {
            return Optional.of("That is a premium-rate number.");
        } else if (country == null) {
            return Optional.of("That number belongs to no country.");
        } else if (!country.equals(rules.country) && !rules.allowedCountries.contains(country)) {
            return Optional.of(
                    "Calls to the country " + country + " are not allowed. Add it to the allowed countries.");
        } else if (change.lookups().doNotCall(to)) {
            return Optional.of("That number is on the do-not-call list.");
        }
        return Optional.empty();
    }

    public static boolean underDailyCap(BoardChange change) {
        return change.counters().dialsOn(today(change)) < change.rules().dailyCallCap;
    }

    /** Counts a dial against the daily cap, or throws the reason why it may not be made. */
    static void admit(BoardChange change, String to) {
        Optional<String> refusal = refusal(change, to);
        if (refusal.isPresent()) {
            throw Problem.forbidden(refusal.get());
        }
        if (!underDailyCap(change)) {
            throw new Problem(429, "The daily cap of " + change.rules().dailyCallCap + " outbound calls is reached.");
        }
        change.counters().countDial(today(change));
    }

    private static LocalDate today(BoardChange change) {
        return LocalDate.ofInstant(change.now(), ZoneId.of(change.rules().timeZone));
    }
}
