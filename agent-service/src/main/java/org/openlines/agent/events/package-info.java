/** Reads the studio's events and state, and passes them to the on-air and the off-air side. */
package org.openlines.agent.events;
