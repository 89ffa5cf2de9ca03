/** Calls with AI agents: leases, transfers, and what an agent may ask of the lines. */
package org.openlines.queue.agents;
