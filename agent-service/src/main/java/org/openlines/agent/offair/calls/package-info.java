/** One live call with an agent: its phases, tools, history, limits and ending. */
package org.openlines.agent.offair.calls;
