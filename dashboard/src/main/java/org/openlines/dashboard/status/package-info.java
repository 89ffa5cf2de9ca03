/** The health and metrics of every service, gathered in one place. */
package org.openlines.dashboard.status;
