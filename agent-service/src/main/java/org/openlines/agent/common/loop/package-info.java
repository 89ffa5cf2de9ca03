/** The single thread on which all conversations run, and its timers. */
package org.openlines.agent.common.loop;
