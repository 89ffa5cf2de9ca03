/** What the providers were used for, their prices, and the bill of a show or a call. */
package org.openlines.agent.common.costs;
