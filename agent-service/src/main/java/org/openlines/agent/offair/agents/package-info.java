/** The phone agents' definitions, their tools, and the routes that edit them. */
package org.openlines.agent.offair.agents;
