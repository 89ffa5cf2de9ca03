/** Calls in which the carrier does the hearing and the speaking: ConversationRelay and Gather. */
package org.openlines.gateway.textonly;
