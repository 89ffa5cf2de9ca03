/** Carriers' media and relay WebSockets, and the limits that all of the gateway's sockets share. */
package org.openlines.gateway.stream;
