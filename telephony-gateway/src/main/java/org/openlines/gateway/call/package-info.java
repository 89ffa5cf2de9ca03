/** The calls that this gateway holds, whatever their carrier, and the thread that runs them. */
package org.openlines.gateway.call;
