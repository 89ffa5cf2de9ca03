/** An AG-UI backend in place of an agent's language model. */
package org.openlines.agent.offair.agui;
