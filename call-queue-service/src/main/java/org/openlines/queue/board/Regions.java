package org.openlines.queue.board;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each region asks for before a caller is recorded, and how long their details are kept. */
public record Regions(List<Rule> rules) {
    public static final String EU = "EU";
    public static final Regions DEFAULT =
            new Regions(List.of(new Rule(EU, true, 30), new Rule("CA", false, 90), new Rule("US", false, 365)));

    private static final Set<String> EU_MEMBERS = Set.of(
            "AT", "BE", "BG", "CY", "CZ", "DE", "DK", "EE", "ES", "FI", "FR", "GR", "HR", "HU", "IE", "IT", "LT", "LU",
            "LV", "MT", "NL", "PL", "PT", "RO", "SE", "SI", "SK");

    /** @param region a country's two letters, or {@link #EU} */
    public record Rule(String region, boolean consentNeeded, int retentionDays) {}

    /** A country's own row comes before the EU's. A country that is unknown or has no row gets the strictest. */
    public Rule of(@Nullable String country) {
        if (country == null) {
            return strictest();
        }
        return row(country)
                .or(() -> EU_MEMBERS.contains(country) ? row(EU) : Optional.empty())
                .orElseGet(this::strictest);
    }

    public Rule strictest() {
        return new Rule(
                "unknown",
                rules.stream().anyMatch(Rule::consentNeeded),
                rules.stream().mapToInt(Rule::retentionDays).min().orElseThrow());
    }

    private Optional<Rule> row(String region) {
        return rules.stream().filter(rule -> rule.region().equals(region)).findFirst();
    }
}
