package org.openlines.contracts;

/** What any service may announce. */
public sealed interface StudioEvent extends Event {
    /** Something that the host should be told once. For what stays wrong, raise an {@link Alert}. */
    record Notice(Severity severity, String message) implements StudioEvent {
        @Override
        public String key() {
            return "notice";
        }
    }

    /** What {@code GET path} answers has changed, so a console that shows it should ask again. */
    record Changed(String path) implements StudioEvent {
        @Override
        public String key() {
            return path;
        }
    }

    /** Billable use of a provider, which agent-service prices. */
    record ProviderUsed(String leg, String provider, String model, Unit unit, double amount) implements StudioEvent {
        @Override
        public String key() {
            return leg;
        }
    }

    enum Unit {
        INPUT_TOKENS,
        CACHED_TOKENS,
        OUTPUT_TOKENS,
        CHARACTERS,
        SECONDS
    }
}
