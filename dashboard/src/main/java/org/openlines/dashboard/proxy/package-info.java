/** Checks the user's role, and passes API requests on to the service that owns their path. */
package org.openlines.dashboard.proxy;
