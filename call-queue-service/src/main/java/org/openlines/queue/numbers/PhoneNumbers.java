package org.openlines.queue.numbers;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import com.google.i18n.phonenumbers.ShortNumberInfo;
import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.service.Problem;

/** Phone numbers as carriers send them and as people type them. */
public final class PhoneNumbers {
    private static final PhoneNumberUtil UTIL = PhoneNumberUtil.getInstance();
    private static final int MAX_TYPED = 60;

    /** ANONYMOUS, RESTRICTED, BLOCKED, UNKNOWN and UNAVAILABLE on a keypad, as carriers send them. */
    private static final Set<String> WITHHELD = Set.of("266696687", "7378742833", "2562533", "8656696", "86282452253");

    private PhoneNumbers() {}

    /** A caller's number in E.164. Empty when it is withheld or an address, since many people share those. */
    public static Optional<String> ofCaller(String from, String country) {
        String text = from.strip();
        if (!text.matches("\\+?\\d{7,15}") || WITHHELD.contains(text.replace("+", ""))) {
            return Optional.empty();
        }
        try {
            return Optional.of(typed(text, country));
        } catch (Problem notPossible) {
            return text.matches("\\+[1-9]\\d+") ? Optional.of(text) : Optional.empty();
        }
    }

    /** A number in national or international form, as E.164; otherwise a {@link Problem} that says why not. */
    public static String typed(@Nullable String given, String country) {
        String stripped = given == null ? "" : given.strip();
        // Normalising can take the square of the length, so what is far too long is left as it is.
        String text = stripped.length() > 10 * MAX_TYPED
                ? stripped
                : Normalizer.normalize(stripped, Normalizer.Form.NFKC)
                        .replaceAll("\\p{Cf}", "")
                        .strip();
        if (text.isEmpty()) {
            throw refused("is required");
        } else if (text.length() > MAX_TYPED) {
            throw refused("is longer than " + MAX_TYPED + " characters");
        } else if (text.matches("(?i)\\+?\\d([.,]\\d+)?e\\+?\\d+")) {
            throw refused("was rounded by a spreadsheet: format the column as text and type it again");
        } else if (ShortNumberInfo.getInstance().isEmergencyNumber(text, country) || text.matches("112|911|999")) {
            throw refused("is an emergency number");
        } else if (text.matches("(?s).*\\d{4}.*[;,/].*\\d{3}.*\\d{4}.*")) {
            throw refused("holds more than one number");
        }
        // A spreadsheet may have taken it for a quantity.
        PhoneNumber number = parse(text.replaceFirst("^(\\+?\\d{8,})[.,]0{1,2}$", "$1"), country);
        if (number.hasExtension()) {
            throw refused("has an extension, which cannot be dialled or recognised");
        }
        if (WITHHELD.contains(number.getCountryCode() + "" + number.getNationalNumber())) {
            throw refused("is what carriers send for every withheld number");
        }
        return switch (UTIL.isPossibleNumberWithReason(number)) {
            case IS_POSSIBLE -> UTIL.format(number, PhoneNumberUtil.PhoneNumberFormat.E164);
            case IS_POSSIBLE_LOCAL_ONLY -> throw refused("needs its area code");
            case TOO_SHORT -> throw refused("has too few digits");
            case TOO_LONG ->
                throw refused("has too many digits: a number from abroad starts with + and its country code");
            default -> throw refused("has the wrong number of digits");
        };
    }

    /** The two letters of an E.164 number's country: for an area code that is not in use, the main one of its code. */
    public static @Nullable String country(@Nullable String e164) {
        PhoneNumber number = e164 == null ? null : attempt(e164, "ZZ");
        if (number == null) {
            return null;
        }
        String exact = UTIL.getRegionCodeForNumber(number);
        String region = exact == null ? UTIL.getRegionCodeForCountryCode(number.getCountryCode()) : exact;
        return isCountry(region) ? region : null;
    }

    public static boolean isCountry(@Nullable String code) {
        return code != null && UTIL.getSupportedRegions().contains(code);
    }

    public static boolean isPremium(String e164) {
        PhoneNumber number = attempt(e164, "ZZ");
        return number != null
                && switch (UTIL.getNumberType(number)) {
                    case PREMIUM_RATE, SHARED_COST -> true;
                    default -> e164.startsWith("+1900") || e164.startsWith("+1976");
                };
    }

    private static PhoneNumber parse(String text, String country) {
        PhoneNumber national = attempt(text, country);
        if (national != null && UTIL.isPossibleNumber(national)) {
            return national;
        }
        // Abroad with 00 for the plus, or with the plus lost in a spreadsheet.
        PhoneNumber abroad = text.contains("+") ? null : attempt("+" + text.replaceFirst("^\\(?00", ""), country);
        if (abroad != null && UTIL.isValidNumber(abroad) && (text.matches("\\(?00.*") || isTooLong(national))) {
            return abroad;
        }
        if (national == null) {
            throw refused(text.matches("\\+\\s*\\d{3}.*") ? "has no known country code" : "is not a phone number");
        }
        return national;
    }

    private static boolean isTooLong(@Nullable PhoneNumber number) {
        return number != null && UTIL.isPossibleNumberWithReason(number) == PhoneNumberUtil.ValidationResult.TOO_LONG;
    }

    private static @Nullable PhoneNumber attempt(String text, String country) {
        try {
            return UTIL.parse(text, country);
        } catch (NumberParseException e) {
            return null;
        }
    }

    private static Problem refused(String fault) {
        return new Problem(400, "The phone number " + fault + ".", Map.of("phone", fault));
    }
}
