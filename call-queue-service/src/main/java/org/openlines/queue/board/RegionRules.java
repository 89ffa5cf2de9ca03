package org.openlines.queue.board;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.numbers.AreaCodes;

/** What each region asks for before a caller is recorded, and how long their details are kept. */
public record RegionRules(List<Rule> rules) {
    public static final String EU = "EU";
    /** The states that are commonly read to need everyone's consent to recording a phone call. */
    private static final List<String> ALL_PARTY_STATES =
            List.of("CA", "CT", "DE", "FL", "IL", "MA", "MD", "MI", "MT", "NH", "NV", "PA", "WA");

    /** For a new studio. One that exists keeps its table. */
    public static final RegionRules DEFAULT = new RegionRules(Stream.concat(
                    Stream.of(new Rule(EU, true, 30), new Rule("CA", false, 90), new Rule("US", false, 365)),
                    ALL_PARTY_STATES.stream().map(state -> new Rule("US-" + state, true, 365)))
            .toList());

    private static final Set<String> EU_MEMBERS = Set.of(
            "AT", "BE", "BG", "CY", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GR", "HR", "HU", "IE", "IT", "LT", "LU",
            "LV", "MT", "NL", "PL", "PT", "RO", "SE", "SI", "SK");

    /** @param region a country's two letters, {@link #EU}, or a state or province such as {@code US-CA} or {@code CA-ON} */
    public record Rule(String region, boolean consentNeeded, int retentionDays) {}

    /**
     * A state's or province's row comes before its country's. Where several share an area code, the strictest applies.
     *
     * @param number in E.164, of which the area code is enough
     */
    public Rule of(@Nullable String country, @Nullable String number) {
        List<Rule> local = AreaCodes.regionsOf(country == null ? null : number).stream()
                .map(region -> row(region).orElseGet(() -> ofCountry(country)))
                .toList();
        return local.isEmpty() ? ofCountry(country) : strictest(local.get(0).region(), local);
    }

    /** A country's own row comes before the EU's. A country that is unknown or has no row gets the strictest. */
    private Rule ofCountry(@Nullable String country) {
        if (country == null) {
            return strictest();
        }
        return row(country)
                .or(() -> EU_MEMBERS.contains(country) ? row(EU) : Optional.empty())
                .orElseGet(this::strictest);
    }

    public Rule strictest() {
        return strictest("unknown", rules);
    }

    private static Rule strictest(String region, List<Rule> rules) {
        return new Rule(
                region,
                rules.stream().anyMatch(Rule::consentNeeded),
                rules.stream().mapToInt(Rule::retentionDays).min().orElseThrow());
    }

    private Optional<Rule> row(String region) {
        return rules.stream().filter(rule -> rule.region().equals(region)).findFirst();
    }
}
