/** The personas on air: who speaks next, their prompts, and the host's controls. */
package org.openlines.agent.onair.stage;
