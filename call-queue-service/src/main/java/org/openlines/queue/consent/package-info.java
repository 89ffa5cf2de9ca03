/** The recording notice, and the yes or no that some regions require. */
package org.openlines.queue.consent;
