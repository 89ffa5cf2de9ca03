/** The studio's messages and audio as Kafka records, and {@link org.openlines.messaging.Bus}, a client for them. */
package org.openlines.messaging;
