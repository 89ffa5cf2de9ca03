/** The base of every WebSocket endpoint: admission, the interfaces that plain classes use, and flow control. */
package org.openlines.sockets;
