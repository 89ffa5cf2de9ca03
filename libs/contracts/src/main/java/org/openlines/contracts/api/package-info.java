/**
 * The requests between services, as Jakarta REST interfaces from which a REST client is made. A method that returns a
 * {@code CompletionStage} does not block.
 */
package org.openlines.contracts.api;
