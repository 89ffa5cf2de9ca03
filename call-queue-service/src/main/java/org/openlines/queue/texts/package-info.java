/** Text messages to callers, and who has opted out of them. */
package org.openlines.queue.texts;
