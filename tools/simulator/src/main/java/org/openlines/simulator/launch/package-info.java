/** Starts a studio for a test or a benchmark, as a user would: with {@code ./openlines}. */
package org.openlines.simulator.launch;
