/** Stored calls with agents, their summaries, messages and memories, and the routes for them. */
package org.openlines.agent.offair.records;
