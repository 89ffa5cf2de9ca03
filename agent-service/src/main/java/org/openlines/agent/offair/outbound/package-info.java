/** Calls that agents place, and their status. */
package org.openlines.agent.offair.outbound;
