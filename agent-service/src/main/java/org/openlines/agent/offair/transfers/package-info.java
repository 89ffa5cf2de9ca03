/** Warm transfers from an agent to one of its contacts. */
package org.openlines.agent.offair.transfers;
