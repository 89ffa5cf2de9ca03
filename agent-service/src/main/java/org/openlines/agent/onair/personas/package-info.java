/** The personas, and their backgrounds in the current show. */
package org.openlines.agent.onair.personas;
