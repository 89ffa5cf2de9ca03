/** Everything that the studio says to callers. */
package org.openlines.queue.prompts;
