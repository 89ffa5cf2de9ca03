/** Carriers' webhooks, and the instructions that answer them. */
package org.openlines.gateway.webhook;
