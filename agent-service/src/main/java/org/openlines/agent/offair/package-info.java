/** Phone agents and the screener. This package dispatches events to its subpackages; none imports {@code onair}. */
package org.openlines.agent.offair;
