/** The service's settings. */
package org.openlines.queue.config;
