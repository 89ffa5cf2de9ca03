/** Leader election among replicas: the lease, the takeover, and the proxy on a standby. */
package org.openlines.agent.leader;
