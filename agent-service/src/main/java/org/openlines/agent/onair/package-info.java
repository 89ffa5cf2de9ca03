/** AI callers on the show. This package dispatches events to its subpackages; none imports {@code offair}. */
package org.openlines.agent.onair;
