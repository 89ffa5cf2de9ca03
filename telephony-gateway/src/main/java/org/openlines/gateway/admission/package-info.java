/** The limits that all of the gateway's sockets share, and whether it still takes calls. */
package org.openlines.gateway.admission;
