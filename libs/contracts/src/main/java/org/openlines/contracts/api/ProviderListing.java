package org.openlines.contracts.api;

import java.util.List;
import java.util.Optional;

/** A job's providers, in the order in which they are tried. */
public record ProviderListing(List<Entry> providers) {
    public record Entry(String id, String model, boolean ready) {}

    /** The one that would be used now. */
    public Optional<Entry> firstReady() {
        return providers.stream().filter(Entry::ready).findFirst();
    }
}
