/** The router's start-up, settings and beans, and the fan-out of each mixed frame. */
package org.openlines.router;
