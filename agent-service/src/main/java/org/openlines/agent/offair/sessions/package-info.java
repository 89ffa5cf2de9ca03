/** Which AI is talking to which line off air. */
package org.openlines.agent.offair.sessions;
