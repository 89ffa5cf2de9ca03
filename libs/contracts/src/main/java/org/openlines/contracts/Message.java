package org.openlines.contracts;

/**
 * A JSON record on Kafka. Its type on the wire is its simple name in snake_case, so those names are unique and stay
 * as they are. Readers ignore unknown fields and types, and may see any message twice.
 */
public sealed interface Message permits Event, State, Live {
    /** Messages with one key stay in order. */
    String key();
}
