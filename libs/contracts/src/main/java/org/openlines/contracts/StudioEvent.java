package org.openlines.contracts;

import java.time.Instant;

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

    /**
     * An entry for the audit log, which call-queue-service keeps.
     *
     * @param action such as {@code sign_in}
     * @param detail never a caller's name, number or words, which the log could not erase
     */
    record Audited(String action, String by, String detail) implements StudioEvent {
        @Override
        public String key() {
            return "audit";
        }
    }

    /** A browser has become this leg's microphone, so every dashboard lets an earlier one go. */
    record HeadsetTaken(String leg, Instant at) implements StudioEvent {
        @Override
        public String key() {
            return leg;
        }
    }

    /** The wearer of this headset has signed out or lost their access, so a caller in it is freed at once. */
    record HeadsetRemoved(String leg) implements StudioEvent {
        @Override
        public String key() {
            return leg;
        }
    }

    /**
     * A number has stopped texts, or started them again. call-queue-service keeps the list in PostgreSQL.
     *
     * @param digest as in {@link GatewayState.TextOptOut}
     */
    record TextChoiceMade(String digest, boolean optedOut) implements StudioEvent {
        @Override
        public String key() {
            return digest;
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
