/** The gateway's start-up, wiring, shutdown and WebSocket endpoints. */
package org.openlines.gateway;
