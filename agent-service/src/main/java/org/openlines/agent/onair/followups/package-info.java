/** A persona that rings in about a call that has ended. */
package org.openlines.agent.onair.followups;
