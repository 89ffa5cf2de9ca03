/** Runs one service under {@code @QuarkusTest}: real PostgreSQL and Redis, Kafka in memory, and fake peers. */
package org.openlines.servicetesting;
