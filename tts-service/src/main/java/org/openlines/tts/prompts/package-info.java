/** Announcements that other services ask for whole, and their cache on disk. */
package org.openlines.tts.prompts;
