/** Outbound calls, texts and hang-ups, with the choice of carrier and text opt-outs. */
package org.openlines.gateway.outbound;
