package org.openlines.queue.store;

/**
 * The two lists that each commit appends to.
 *
 * @param messages for Kafka
 * @param entries for PostgreSQL; flush it before reading what a decision has just written there
 */
public record BoardOutboxes(RedisOutbox messages, RedisOutbox entries) {}
