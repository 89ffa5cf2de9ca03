/** What the audience has heard, and the summaries of the calls that were on air. */
package org.openlines.agent.onair.summaries;
