/** CDI producers for the plain classes of the other packages. */
package org.openlines.agent.wiring;
