/** Commits to Redis, the outboxes for Kafka and PostgreSQL, and helpers for SQL and threads. */
package org.openlines.queue.store;
