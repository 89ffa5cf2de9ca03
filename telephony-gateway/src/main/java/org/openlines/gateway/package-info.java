/** The gateway's start-up, beans, shutdown, erasure and WebSocket endpoints. */
package org.openlines.gateway;
