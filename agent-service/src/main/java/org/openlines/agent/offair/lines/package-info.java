/** What an AI asks call-queue-service to do with a line: move, dial, join or text. */
package org.openlines.agent.offair.lines;
